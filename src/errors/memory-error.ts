/** The system refused the field solver the memory that it needs. */
export class MemoryError extends Error {
  override readonly name = "MemoryError";
}
