/** Restores a binary heap of indices, the least key on top, after the key at this place has changed. */
export function reorder(heap: number[], keys: ArrayLike<number>, from: number): void {
  const index = heap[from];
  const key = keys[index];
  let at = from;
  for (; at > 0 && keys[heap[(at - 1) >> 1]] > key; at = (at - 1) >> 1)
    heap[at] = heap[(at - 1) >> 1];
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && keys[heap[child + 1]] < keys[heap[child]]) child++;
    if (keys[heap[child]] >= key) break;
    heap[at] = heap[child];
  }
  heap[at] = index;
}

export function push(heap: number[], keys: ArrayLike<number>, index: number): void {
  reorder(heap, keys, heap.push(index) - 1);
}

/** Takes out the index with the least key. */
export function pop(heap: number[], keys: ArrayLike<number>): number {
  const [top, last] = [heap[0], heap.pop()!];
  if (heap.length === 0) return top;
  heap[0] = last;
  reorder(heap, keys, 0);
  return top;
}
