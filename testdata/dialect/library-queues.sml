use "../basis/lib/show.sml";

fun fifo items = foldl (fn (x, q) => Fifo.enqueue (q, x)) Fifo.empty items
val fifos = [fifo [], fifo [1], Fifo.enqueue (#1 (Fifo.dequeue (fifo [0, 1, 2])), 3)]
val held = ints o Fifo.contents
val () = check "Fifo.isEmpty" bool Fifo.isEmpty fifos
val () = check "Fifo.dequeue" (pair (held, int)) Fifo.dequeue fifos
val () = check "Fifo.next" (option (pair (int, held))) Fifo.next fifos
val () = check "Fifo.delete" held (fn q => Fifo.delete (q, fn x => x = 1)) fifos
val () = check "Fifo.head" int Fifo.head fifos
val () = check "Fifo.peek" (option int) Fifo.peek fifos
val () = check "Fifo.length" int Fifo.length fifos
val () = trace "Fifo.app" unit (Fifo.app (note o int)) fifos
val () = check "Fifo.map" held (Fifo.map ~) fifos
val () = check "Fifo.foldl" ints (Fifo.foldl op :: []) fifos
val () = check "Fifo.foldr" ints (Fifo.foldr op :: []) fifos

fun onQueues name show f =
  check name (pair (show, ints))
    (fn items => let val q = Queue.mkQueue () in app (fn x => Queue.enqueue (q, x)) items; (f q, Queue.contents q) end)
    [[], [1, 2, 3]]
val () = onQueues "Queue.clear" unit Queue.clear
val () = onQueues "Queue.isEmpty" bool Queue.isEmpty
val () = onQueues "Queue.dequeue" int (fn q => Queue.dequeue q handle Fifo.Dequeue => 0)
val () = onQueues "Queue.next" (option int) Queue.next
val () = onQueues "Queue.delete" unit (fn q => Queue.delete (q, fn x => x = 2))
val () = onQueues "Queue.head" int Queue.head
val () = onQueues "Queue.peek" (option int) Queue.peek
val () = onQueues "Queue.length" int Queue.length
val () = onQueues "Queue.app" unit (Queue.app (print o int))
val () = onQueues "Queue.map" (ints o Queue.contents) (Queue.map ~)
val () = onQueues "Queue.foldl" ints (Queue.foldl op :: [])
val () = onQueues "Queue.foldr" ints (Queue.foldr op :: [])

structure Heap = LeftPriorityQFn (type priority = int type item = int val compare = Int.compare fun priority x = x)
fun drain q = case Heap.next q of SOME (x, rest) => x :: drain rest | NONE => []
val heaps = [Heap.empty, Heap.insert (4, Heap.singleton 6), Heap.fromList [3, 9, 1, 3, 7]]
val () = check "Heap.merge" ints (drain o Heap.merge) (pairs heaps)
val () = check "Heap.remove" (pair (int, int o Heap.numItems)) Heap.remove heaps
val () = check "Heap.isEmpty" bool Heap.isEmpty heaps

val lists = [[], [1], [2, 1], [1, 2, 2, 3], [5, 4, 4, 1, 2, 3, 0], List.tabulate (40, fn i => i * i mod 23)]
val () = check "ListMergeSort.sort" ints (ListMergeSort.sort op >) lists
val () = check "ListMergeSort.sort" ints (ListMergeSort.sort op <=) lists
val () = check "ListMergeSort.uniqueSort" ints (ListMergeSort.uniqueSort Int.compare) lists
val () = check "ListMergeSort.sorted" bool (ListMergeSort.sorted op >) lists
val () = check "ArrayQSort.sorted" bool (ArrayQSort.sorted Int.compare o Array.fromList) lists
val () = check "ArrayQSort.sort" (ints o Array.foldr op :: []) (fn a => (ArrayQSort.sort Int.compare a; a)) (map Array.fromList lists)

val (a, b, c, d) = (URef.uRef 1, URef.uRef 2, URef.uRef 3, URef.uRef 4)
val () = check "URef.link" bool URef.link [(a, b), (b, a)]
val () = check "URef.unify" bool (URef.unify op +) [(c, b)]
val () = check "URef.equal" bool URef.equal [(a, c), (a, d)]
val () = check "URef.!!" int URef.!! [a, b, c, d]
val () = value "URef.update" int (URef.union (d, a); URef.update (b, 9); URef.!! d)
