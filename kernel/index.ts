export { fillPanel } from "./fill";
export { integratePairs } from "./pair-means";
export { addDots, addProduct, addSparseProduct, transpose } from "./products";
export { divideByDiagonal, factorizeBlock, substituteBackward, substituteForward } from "./triangles";
