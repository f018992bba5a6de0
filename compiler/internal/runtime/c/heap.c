/* The collector: precise, generational and copying.
 *
 * Objects are born in the nursery. A minor collection moves those that are
 * still reachable to the end of the old generation. When that has grown enough,
 * a major collection moves what is reachable of it to its other half. Both use
 * Cheney's algorithm, in which the copies are the queue of objects to scan.
 * Constants lie outside both generations, point into neither, and never move. */
#include "runtime.h"

#ifdef POINTERS_IN_MEMORY
value *hp, *sp;
#endif

#define LEAST_NURSERY (512 * KiB / 8) /* these three are in words */
#define MOST_NURSERY (64 * MiB / 8)
#define LEAST_OLD (MiB / 8)

value *nursery_limit;
value nursery_first;
word nursery_reserved;
static value *nursery;
static word nursery_words, nursery_touched;

static value *old, *old_top, *other_half;
static word old_allowance; /* the words that it may hold before a major collection */

static struct { value **slots; word count, capacity; } remembered;

static word old_words(void) { return (word)(old_top - old); }
static word words_of(value header) { return (((word)header >> 24) + 15) / 8; }

/* The most that the next collections can need: the whole nursery may survive,
 * and then the whole old generation be copied. */
static word heap_bytes(void) { return 8 * (nursery_touched + 2 * (old_words() + nursery_words)); }

static void start_nursery(word words) {
  nursery_words = program.nursery_size ? program.nursery_size / 8 : words;
  nursery_words = smaller(nursery_words, memory_limit / 8 / 16);
  nursery_touched = larger(nursery_touched, nursery_words);
  hp = nursery;
  nursery_limit = nursery + nursery_words;
}

static void start_heap(char *start, word region) {
  open_memory(start, 3 * region - HUGE_PAGE);
  for (word i = 0; i < 3; i++) prefer_huge_pages(start + i * region + SMALL_PART, region - SMALL_PART - HUGE_PAGE);
  old = old_top = (value *)start;
  other_half = (value *)(start + region);
  old_allowance = program.nursery_size ? program.nursery_size : LEAST_OLD;
  nursery = (value *)(start + 2 * region);
  nursery_first = OBJECT(nursery);
  nursery_reserved = (region - HUGE_PAGE) / 8;
  start_nursery(LEAST_NURSERY);
}

/* The space that is being emptied. */
static value from_first;
static word from_words;

/* Copies an object to *top, unless it has moved already. */
INLINE value evacuate(value v, value **top) {
  value *from = WORDS(v), header = from[0];
  if (header & 1) return header;
  value *to = *top;
  word words = words_of(header);
  /* Most objects are small, and to copy too much is cheaper than to count. */
  memcpy(to, from, 32);
  if (RARELY(words > 4))
    for (word i = 4; i < words; i += 4) memcpy(to + i, from + i, 32);
  *top = to + words;
  return from[0] = OBJECT(to);
}

value moved(value v) { return lies_in(v, from_first, from_words) ? evacuate(v, &old_top) : v; }

/* Moves all that the roots reach, and all that the copies from scan on reach. */
static void move_reachable(value *scan) {
  program.move_globals();
  const value first = from_first;
  const word words = from_words;
  value *top = old_top;
  for (value *root = root_stack, *end = sp; root < end; root++)
    if (lies_in(*root, first, words)) *root = evacuate(*root, &top);
  /* A header is even, so only strings and reals need to be stepped over. */
  while (scan < top) {
    value *end = scan + words_of(*scan);
    if (KIND(OBJECT(scan)) < STRING)
      while (++scan < end)
        if (lies_in(*scan, first, words)) *scan = evacuate(*scan, &top);
    scan = end;
  }
  old_top = top;
}

/* A nursery that fits the cache is best while little survives. Otherwise a
 * larger one gives objects time to die. It also keeps pace with the root
 * stack, so that scanning the stack costs a constant for each word allocated. */
static word next_nursery_size(word survivors) {
  word words = nursery_words;
  if (survivors > words / 32) words *= 2;
  if (survivors < words / 512) words /= 2;
  words = smaller(words, smaller(larger(old_allowance / 4, 8 * LEAST_NURSERY), MOST_NURSERY));
  return larger(larger(words, LEAST_NURSERY), (word)(sp - root_stack));
}

static void collect_minor(void) {
  value *scan = old_top;
  from_first = nursery_first;
  from_words = nursery_reserved;
  for (word i = 0; i < remembered.count; i++) *remembered.slots[i] = moved(*remembered.slots[i]);
  remembered.count = 0;
  move_reachable(scan);
  start_nursery(next_nursery_size((word)(old_top - scan)));
}

/* Gives the pages of a half back to the system, from a number of words on. */
static void release(value *half, word kept, word used) {
  word start = round_up(8 * kept, HUGE_PAGE), end = round_up(8 * used, HUGE_PAGE);
  if (start >= end) return;
  char *first = (char *)half + start;
  if (mmap(first, end - start, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | MAP_FIXED, -1, 0) == MAP_FAILED)
    out_of_memory();
  prefer_huge_pages(first, end - start);
}

/* The nursery must be empty. */
static void collect_major(void) {
  value *from = old;
  from_first = OBJECT(from);
  from_words = old_words();
  old = old_top = other_half;
  other_half = from;
  move_reachable(old);
  word live = old_words() + (word)(sp - root_stack);
  old_allowance = larger(5 * live / 2, program.nursery_size ? program.nursery_size : LEAST_OLD);
  release(from, larger(old_words(), SMALL_PART / 8), from_words); /* the next collection needs that much again */
}

static int exceeds_limit(word more_words) { return stack_bytes + heap_bytes() + 16 * more_words > memory_limit; }

/* Empties the nursery, and makes room for so many words in the old generation. */
static void make_room(word words) {
  collect_minor();
  if (old_words() + words <= old_allowance && !exceeds_limit(words)) return;
  collect_major();
  old_allowance += words;
  /* With no room to spare, the run would do little but collect. */
  if (exceeds_limit(words + old_words() / 8)) out_of_memory();
}

void collect(word saved) {
  sp += saved;
  make_room(0);
  sp -= saved;
}

/* Allocates an object of any size, whose fields the caller must fill. They
 * need no write barrier: if the object is old, then so is every other. */
static value allocate(value header) {
  word words = words_of(header);
  value *object;
  if (RARELY(hp + words > nursery_limit)) {
    int large = words > nursery_words / 4;
    make_room(large ? words : 0);
    if (large) {
      object = old_top;
      old_top += words;
      object[0] = header;
      return OBJECT(object);
    }
  }
  object = hp;
  hp += words;
  object[0] = header;
  return OBJECT(object);
}

static int compare_slots(const void *a, const void *b) {
  value *x = *(value *const *)a, *y = *(value *const *)b;
  return (x > y) - (x < y);
}

/* A loop that allocates nothing can record the same slots again and again. */
static COLD void make_room_to_remember(void) {
  if (remembered.count > nursery_words) {
    qsort(remembered.slots, remembered.count, sizeof *remembered.slots, compare_slots);
    word kept = 1;
    for (word i = 1; i < remembered.count; i++)
      if (remembered.slots[i] != remembered.slots[kept - 1]) remembered.slots[kept++] = remembered.slots[i];
    remembered.count = kept;
    nursery_limit = nursery - 1; /* collect at the next chance */
  }
  if (remembered.count < remembered.capacity / 2) return;
  remembered.capacity = larger(2 * remembered.capacity, KiB);
  remembered.slots = realloc(remembered.slots, remembered.capacity * sizeof *remembered.slots);
  if (!remembered.slots) out_of_memory();
}

void remember(value *slot) {
  if (RARELY(remembered.count == remembered.capacity)) make_room_to_remember();
  remembered.slots[remembered.count++] = slot;
}
