// An AssemblyScript transform for release builds. `--noAssert` keeps the loads in an assertion's condition,
// because a load might trap. This lets the optimiser drop them.
export default class AssumeNoTraps {
  afterCompile() {
    this.binaryen.setTrapsNeverHappen(true);
  }
}
