// Which baseline each of a file's screenshots means. No two tests may share one, on any file system.
import type { PictureName } from '../../../runtime-rn/protocol.ts';
import { baselineName, type PictureKey } from '../../common/baselines.ts';
import type { TestCase, TestFile } from '../model.ts';
import { fullTitle } from '../selection/selection.ts';

export function folded(fileName: string): string {
  return fileName.normalize('NFC').toLowerCase();
}

export class Claims {
  /** Every test that the file has registered, chosen or not. */
  registered: TestCase[] = [];
  private readonly file: TestFile;
  private readonly owners = new Map<string, { fileName: string; test: TestCase | undefined }>();

  constructor(file: TestFile) {
    this.file = file;
  }

  /** Returns the baseline's file name. There is no test in a `beforeAll` or an `afterAll`. */
  claim(picture: PictureName, test: TestCase | undefined): string {
    const fileName = baselineName({ ...this.keyOf(picture, test), variant: test?.variant });
    const owner = this.owners.get(folded(fileName));
    if (owner && owner.fileName !== fileName)
      throw new Error(
        `its name differs from ${owner.fileName} only in case, which some file systems ignore. Rename one.`,
      );
    const rival = owner && owner.test?.id !== test?.id ? owner : this.rivalInSource(picture, test);
    if (rival) {
      const other = rival.test ? `the test '${fullTitle(rival.test)}'` : 'a hook';
      throw new Error(`${other} has a screenshot of the same name. Give each its own, or none.`);
    }
    this.owners.set(folded(fileName), { fileName, test });
    return fileName;
  }

  has(fileName: string): boolean {
    return this.owners.has(folded(fileName));
  }

  private keyOf(picture: PictureName, test: TestCase | undefined): PictureKey {
    if (!('index' in picture)) return picture;
    if (!test) throw new Error('outside a test, a screenshot needs a name.');
    const titlesOf = (each: TestCase): string[] => [...each.ancestorTitles, each.title];
    const key = JSON.stringify(titlesOf(test));
    const namesakes = this.registered.filter((each) => JSON.stringify(titlesOf(each)) === key);
    const occurrence = namesakes.findIndex(({ id }) => id === test.id);
    return { titles: titlesOf(test), occurrence, index: picture.index };
  }

  /** A test that is run alone must not take the baseline of one that is left out. */
  private rivalInSource(picture: PictureName, test: TestCase | undefined): { test: TestCase } | undefined {
    if (!('name' in picture) || !test || test.variant !== undefined) return undefined;
    const users = (this.file.screenshots ?? [])
      .filter(({ name }) => typeof name === 'string' && folded(name) === folded(picture.name))
      .map(({ nodeId }) => nodeId);
    const own = [test.id, test.generated?.parentId];
    const rival = this.registered.find(({ id }) => users.includes(id) && !own.includes(id));
    return rival && { test: rival };
  }
}
