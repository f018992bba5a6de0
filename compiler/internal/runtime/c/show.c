/* Values as text, byte for byte as the Go machines write them.
 *
 * Objects say what they are. Only immediates and the labels of records need
 * a type, and an immediate of unknown type shows as an integer. */
#include "runtime.h"

#define ELLIPSIS "\342\200\246"
#define BEING_SHOWN ((value)1 << 23) /* in the header of a reference or an array */

struct printer { struct text *text; word limit; };

/* A type, and the datatype whose arguments its parameters stand for. */
struct typing { const struct type *type; const struct typing *within; };

static const struct type unknown_type = {.form = AS_UNKNOWN};

static void put(struct printer *p, const char *more) { add_text(p->text, more); }
static int is_full(struct printer *p) { return p->limit && p->text->length >= p->limit; }
static int is_mini_ml(void) { return program.match_message != 0; }

static struct typing resolve(int type, const struct typing *within) {
  const struct type *t = &program.types[type];
  while (t->form == AS_PARAMETER) {
    if (!within || t->number >= within->type->count) return (struct typing){&unknown_type, 0};
    t = &program.types[within->type->parts[t->number]];
    within = within->within;
  }
  /* A datatype applied to just the parameters in scope, as at most recursive
   * uses, need not lengthen the chain. */
  int repeats = t->form == AS_DATA && within && within->type->form == AS_DATA && within->type->number == t->number;
  for (int i = 0; repeats && i < t->count; i++)
    repeats = program.types[t->parts[i]].form == AS_PARAMETER && program.types[t->parts[i]].number == i;
  return repeats ? *within : (struct typing){t, within};
}

static struct typing part(struct typing whole, word i) {
  if (i >= (word)whole.type->count) return (struct typing){&unknown_type, 0};
  return resolve(whole.type->parts[i], whole.within);
}

static void show_value(struct printer *p, value v, struct typing t, int atomic);

static void show_characters(struct printer *p, const unsigned char *bytes, word length) {
  static const char named[] = "\a\b\t\n\v\f\r\"\\", letters[] = "abtnvfr\"\\";
  put(p, "\"");
  for (word i = 0; i < length; i++) {
    unsigned char c = bytes[i];
    const char *name = c ? strchr(named, c) : 0;
    char escape[8] = {(char)c};
    if (name) snprintf(escape, sizeof escape, "\\%c", letters[name - named]);
    else if (c < ' ') snprintf(escape, sizeof escape, "\\^%c", c + '@');
    else if (c > '~') snprintf(escape, sizeof escape, "\\%03d", c);
    put(p, escape);
  }
  put(p, "\"");
}

/* Twelve significant digits, with an exponent only below 1E~6 and from 1E12. */
static void show_real(struct printer *p, double x) {
  put(p, signbit(x) && !isnan(x) ? "~" : "");
  if (!isfinite(x)) {
    put(p, isnan(x) ? "nan" : "inf");
    return;
  }
  char digits[40];
  snprintf(digits, sizeof digits, "%.11e", fabs(x));
  char *end = strchr(digits, 'e');
  int power = atoi(end + 1), scientific = power < -6 || power >= 12;
  if (!scientific) end = digits + snprintf(digits, sizeof digits, "%#.*f", 11 - power, fabs(x));
  while (end[-1] == '0') end--;
  int whole = end[-1] == '.';
  add_bytes(p->text, digits, (word)(end - whole - digits));
  snprintf(digits, sizeof digits, "E%s%d", power < 0 ? "~" : "", abs(power));
  put(p, scientific ? digits : whole ? ".0" : "");
}

static void show_immediate(struct printer *p, value v, const struct type *type, int atomic) {
  char digits[40];
  unsigned char c = (unsigned char)UNTAG(v);
  switch (type->form) {
  case AS_TUPLE: put(p, is_mini_ml() ? "<>" : "()"); return;
  case AS_LIST: put(p, "[]"); return;
  case AS_DATA: put(p, program.constructors[type->number + UNTAG(v)].name); return;
  case AS_CHAR: put(p, "#"); show_characters(p, &c, 1); return;
  case AS_NAT: snprintf(digits, sizeof digits, "%" PRIuPTR, (word)v >> 1); break;
  case AS_WORD: snprintf(digits, sizeof digits, "0wx%" PRIXPTR, (word)v >> 1); break;
  default:
    snprintf(digits, sizeof digits, v < 0 && atomic && is_mini_ml() ? "(%" PRIdPTR ")" : "%" PRIdPTR, UNTAG(v));
    if (v < 0 && !is_mini_ml()) digits[0] = '~';
  }
  put(p, digits);
}

/* Starts an item of a sequence, and says whether there is room for it. */
static int start_item(struct printer *p, const char *separator, const char *label) {
  int full = is_full(p);
  put(p, separator);
  if (label) {
    put(p, label);
    put(p, " = ");
  }
  if (full) put(p, ELLIPSIS);
  return !full;
}

static void show_tuple(struct printer *p, value v, struct typing t) {
  const char *const *labels = t.type->labels;
  put(p, labels ? "{" : is_mini_ml() ? "<" : "(");
  for (word i = 0; i < LENGTH(v) && start_item(p, i ? ", " : "", labels ? labels[i] : 0); i++)
    show_value(p, FIELD(v, i), part(t, i), 0);
  put(p, labels ? "}" : is_mini_ml() ? ">" : ")");
}

/* Shows what a reference, an array or a vector holds. */
static void show_item(struct printer *p, value v, word i, struct typing t, int atomic) {
  if (KIND(v) == REALS && !is_full(p)) show_real(p, arraySubReal(v, INT(i)));
  else show_value(p, arraySub(v, INT(i)), t, atomic);
}

static void show_items(struct printer *p, const char *opening, value v, struct typing item, const char *closing) {
  put(p, opening);
  for (word i = 0; i < LENGTH(v) && start_item(p, i ? ", " : "", 0); i++) show_item(p, v, i, item, 0);
  put(p, closing);
}

static void show_list(struct printer *p, value list, struct typing item) {
  put(p, "[");
  for (const char *separator = ""; IS_OBJECT(list) && start_item(p, separator, 0); list = TAIL(list), separator = ", ")
    show_value(p, HEAD(list), item, 0);
  put(p, "]");
}

static void show_applied(struct printer *p, const char *name, value argument, struct typing t, int atomic) {
  put(p, atomic ? "(" : "");
  put(p, name);
  put(p, " ");
  show_value(p, argument, t, 1);
  put(p, atomic ? ")" : "");
}

static void show_large(struct printer *p, value limbs) {
  word start = p->text->length;
  add_numeral(p->text, limbs, 10);
  if (p->limit && p->text->length - start > p->limit) {
    p->text->length = start + p->limit;
    put(p, ELLIPSIS);
  }
}

static void show_data(struct printer *p, value v, struct typing t, int atomic) {
  const struct constructor *c = &program.constructors[TAG(v)];
  if (c->notation == CONS) {
    show_list(p, v, part(t, 0));
    return;
  }
  struct typing argument = resolve(c->argument, &t);
  if (c->notation == HIGH_WORD) {
    char digits[20];
    snprintf(digits, sizeof digits, "0wx%" PRIXPTR, (word)FIELD(v, 0) >> 1 | (word)1 << 63);
    put(p, digits);
    return;
  }
  if (c->notation == NUMERAL) {
    if (IS_OBJECT(FIELD(v, 0)) && KIND(FIELD(v, 0)) == STRING) show_large(p, FIELD(v, 0));
    else show_value(p, FIELD(v, 0), argument, 0);
    return;
  }
  if (LENGTH(v) == 1) {
    show_applied(p, c->name, FIELD(v, 0), argument, atomic);
    return;
  }
  put(p, atomic ? "(" : "");
  if (c->notation == INFIX && LENGTH(v) == 2) {
    if (start_item(p, "", 0)) {
      show_value(p, FIELD(v, 0), part(argument, 0), 1);
      int full = is_full(p);
      put(p, " ");
      put(p, c->name);
      put(p, " ");
      if (full) put(p, ELLIPSIS);
      else show_value(p, FIELD(v, 1), part(argument, 1), 1);
    }
  } else {
    put(p, c->name);
    put(p, " ");
    if (start_item(p, "", 0)) show_tuple(p, v, argument);
  }
  put(p, atomic ? ")" : "");
}

static void show_mutable(struct printer *p, value v, struct typing contents, int atomic) {
  if (WORDS(v)[0] & BEING_SHOWN) {
    put(p, "...");
    return;
  }
  int is_array = TAG(v) == ARRAY;
  WORDS(v)[0] ^= BEING_SHOWN;
  if (is_array) {
    show_items(p, "[|", v, contents, "|]");
  } else {
    put(p, atomic ? "(ref " : "ref ");
    show_item(p, v, 0, contents, 1);
    put(p, atomic ? ")" : "");
  }
  WORDS(v)[0] ^= BEING_SHOWN;
}

static const struct constructor *declaration_of(value exception) {
  return &program.exceptions[UNTAG(FIELD(FIELD(exception, 0), 0))];
}

static void show_value(struct printer *p, value v, struct typing t, int atomic) {
  if (is_full(p)) {
    put(p, ELLIPSIS);
    return;
  }
  if (IS_IMMEDIATE(v)) {
    show_immediate(p, v, t.type, atomic);
    return;
  }
  switch (is_real(v) ? REALS : KIND(v) != REALS ? KIND(v) : TAG(v) == REAL_VECTOR ? VECTOR : MUTABLE) {
  case TUPLE: show_tuple(p, v, t); break;
  case DATA: show_data(p, v, t, atomic); break;
  case CLOSURE: put(p, "fn"); break;
  case VECTOR: show_items(p, "#[", v, part(t, 0), "]"); break;
  case MUTABLE: show_mutable(p, v, part(t, 0), atomic); break;
  case REALS: show_real(p, to_real(v)); break;
  case STRING:
    show_characters(p, BYTES(v), p->limit ? smaller(SIZE(v), p->limit) : SIZE(v));
    if (p->limit && SIZE(v) > p->limit) put(p, ELLIPSIS);
    break;
  case EXCEPTION: {
    const struct constructor *c = declaration_of(v);
    if (c->argument == NO_ARGUMENT) put(p, c->name);
    else show_applied(p, c->name, FIELD(v, 1), resolve(c->argument, 0), atomic);
  }
  }
}

/* A limit other than 0 is about the most bytes that the text may come to. */
static void show(struct text *text, value v, int type, word limit) {
  show_value(&(struct printer){text, limit}, v, resolve(type, 0), 0);
}

value exnName(value exception) {
  const char *name = declaration_of(exception)->name;
  return new_string(name, strlen(name));
}

value valueToString(value v, int type) {
  struct text text = {0};
  show(&text, v, type, 0);
  return string_of_text(&text);
}

value exnMessage(value exception) { return valueToString(exception, UNKNOWN_TYPE); }
