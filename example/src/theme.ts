export const colors = {
  page: '#FAF6F0',
  card: '#FFFFFF',
  ink: '#26211D',
  muted: '#756A60',
  line: '#EBE3D8',
  accent: '#B8502D',
  success: '#3F7357',
};
