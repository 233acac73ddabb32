export { addProduct, addTransposedProduct } from "./products";
export { divideByDiagonal, factorizeBlock, substituteBackward, substituteForward } from "./triangles";
