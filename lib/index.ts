export { Matrix, type Complex, type MatrixLike } from "./linalg/matrix.js";
