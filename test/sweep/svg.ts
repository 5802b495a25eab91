// Jest cannot load ES modules, so it gets the same code as the bundles that Vega ships for browsers.
jest.mock('vega', () => jest.requireActual('../../node_modules/vega/build/vega.js'));
jest.mock('vega-lite', () =>
  jest.requireActual('../../node_modules/vega-lite/build/vega-lite.min.js'),
);

export const textsIn = (svg: string) => svg.match(/[^>]+(?=<\/text>)/g);
