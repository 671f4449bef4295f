/** A project.pbxproj with these targets, each given by its Debug settings. A name that ends in Tests is a test bundle. */
export function xcodeProject(targets, projectSettings = {}) {
  const configurations = (id, settings) => `
    ${id}L = { isa = XCConfigurationList; buildConfigurations = (${id}R /* Release */, ${id}D /* Debug */, ); };
    ${id}R = { isa = XCBuildConfiguration; name = Release; buildSettings = { PRODUCT_BUNDLE_IDENTIFIER = com.store; }; };
    ${id}D = { isa = XCBuildConfiguration; name = Debug; buildSettings = {
      ${Object.entries(settings)
        .map(([name, value]) => `${name} = "${value}";`)
        .join(' ')}
    }; };`;
  const target = ([name, settings], index) => `
    T${index} = { isa = PBXNativeTarget; name = "${name}"; buildConfigurationList = T${index}L;
      productType = "com.apple.product-type.${name.endsWith('Tests') ? 'bundle.unit-test' : 'application'}"; };
    ${configurations(`T${index}`, settings)}`;
  const ids = Object.keys(targets).map((_, index) => `T${index},`);
  return `// !$*UTF8*$!
{ rootObject = P; objects = {
    P = { isa = PBXProject; buildConfigurationList = PL; targets = (${ids.join(' ')}); };
    ${configurations('P', projectSettings)}
    ${Object.entries(targets).map(target).join('')}
}; }`;
}
