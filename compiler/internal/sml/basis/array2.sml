structure Array2 :> ARRAY2 =
struct
  (* The cells lie row after row. *)
  type 'a array = {rows : int, columns : int, cells : 'a Array.array}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor

  fun nRows (grid : 'a array) = #rows grid
  fun nCols (grid : 'a array) = #columns grid
  fun dimensions grid = (nRows grid, nCols grid)

  fun position ({rows, columns, ...} : 'a array, i, j) =
    if i < 0 orelse i >= rows orelse j < 0 orelse j >= columns then raise Subscript else i * columns + j

  fun sub (grid : 'a array, i, j) = Array.sub (#cells grid, position (grid, i, j))
  fun update (grid : 'a array, i, j, x) = Array.update (#cells grid, position (grid, i, j), x)

  fun area (rows, columns) =
    if rows < 0 orelse columns < 0 orelse columns > 0 andalso rows > Array.maxLen div columns then raise Size
    else rows * columns

  fun array (rows, columns, x) = {rows = rows, columns = columns, cells = Array.array (area (rows, columns), x)}

  fun fromList lines =
    let
      val columns = case lines of [] => 0 | first :: _ => length first
    in
      if List.exists (fn line => length line <> columns) lines then raise Size
      else {rows = length lines, columns = columns, cells = Array.fromList (List.concat lines)}
    end

  fun row (grid, i) =
    if i < 0 orelse i >= nRows grid then raise Subscript else Vector.tabulate (nCols grid, fn j => sub (grid, i, j))

  fun column (grid, j) =
    if j < 0 orelse j >= nCols grid then raise Subscript else Vector.tabulate (nRows grid, fn i => sub (grid, i, j))

  fun whole grid : 'a region = {base = grid, row = 0, col = 0, nrows = NONE, ncols = NONE}

  fun extent ({base, row, col, nrows, ncols} : 'a region) =
    (Range'.slice (nRows base, row, nrows), Range'.slice (nCols base, col, ncols))

  fun foldi order f initial (region as {base, row, col, ...} : 'a region) =
    let
      val (height, width) = extent region
      val (rows, columns) = ((row, row + height), (col, col + width))
      fun visit (i, j, result) = f (i, j, sub (base, i, j), result)
    in
      case order of
        RowMajor => Range'.foldl rows (fn (i, r) => Range'.foldl columns (fn (j, r) => visit (i, j, r)) r) initial
      | ColMajor => Range'.foldl columns (fn (j, r) => Range'.foldl rows (fn (i, r) => visit (i, j, r)) r) initial
    end

  fun appi order f region = foldi order (fn (i, j, x, ()) => f (i, j, x)) () region
  fun modifyi order f (region : 'a region) = appi order (fn (i, j, x) => update (#base region, i, j, f (i, j, x))) region

  fun fold order f initial grid = foldi order (fn (_, _, x, result) => f (x, result)) initial (whole grid)
  fun app order f grid = appi order (fn (_, _, x) => f x) (whole grid)
  fun modify order f grid = modifyi order (fn (_, _, x) => f x) (whole grid)

  fun tabulate order (rows, columns, f) =
    if area (rows, columns) = 0 then {rows = rows, columns = columns, cells = Array.fromList []}
    else
      let
        val grid = array (rows, columns, f (0, 0))
      in
        modifyi order (fn (0, 0, first) => first | (i, j, _) => f (i, j)) (whole grid);
        grid
      end

  (* Going through a copy makes it safe for the two to overlap. *)
  fun copy {src as {base, row, col, ...} : 'a region, dst, dst_row, dst_col} =
    let
      val (height, width) = extent src
      val saved = tabulate RowMajor (height, width, fn (i, j) => sub (base, row + i, col + j))
    in
      modifyi RowMajor (fn (i, j, _) => sub (saved, i - dst_row, j - dst_col))
        {base = dst, row = dst_row, col = dst_col, nrows = SOME height, ncols = SOME width}
    end
end
