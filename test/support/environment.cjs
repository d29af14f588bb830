const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

// In jest's own sandbox, each use of a global such as Math is a slow call. This one has ordinary globals.
module.exports = class extends TestEnvironment {
  constructor(...parameters) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(...parameters);
    } finally {
      vm.createContext = createContext;
    }
  }
};
