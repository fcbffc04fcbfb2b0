// SPDX-License-Identifier: GPL-2.0
/* A control's value in its three forms: the user's text, a number, and the wire's code. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/lcdboard/protocol.h>
#include <linux/string.h>

/* No control has a longer number, and no number this long overflows. */
#define DECIMAL_LIMIT	100000000

struct alias {
	const char *from;
	const char *to;
};

static const struct alias source_aliases[] = {
	{ "rgb", "vga" },
	{ "argb", "vga" },
	{ "cvbs", "composite" },
	{ "cvbs2", "composite2" },
	{ "s-video", "svideo" },
	{ "s-video2", "svideo2" },
	{ }
};

static const struct alias switch_aliases[] = {
	{ "off", "0" },
	{ "on", "1" },
	{ }
};

/* In the order of the bits of enum lcdboard_fault. */
static const char *const fault_names[] = { "fan", "lamp", "temperature", "power", "sensor", "other" };

_Static_assert(BIT(ARRAY_SIZE(fault_names)) - 1 == LCDBOARD_ALL_FAULTS, "each fault has a name");

/* Not isspace(): the kernel's takes 0xA0 too, which is an opcode. */
static bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool spells(const char *text, size_t len, const char *word)
{
	return strlen(word) == len && !strncasecmp(text, word, len);
}

static s32 step_of(const struct lcdboard_control *control)
{
	return control->step ?: 1;
}

static s32 scale_of(const struct lcdboard_control *control)
{
	return control->scale ?: 1;
}

/**
 * lcdboard_trim() - skip the spaces and line ends around a text
 * @text: the text; moved to its first other character
 * @len: its length
 *
 * Return: the length that is left.
 */
size_t lcdboard_trim(const char **text, size_t len)
{
	while (len && is_blank(**text)) {
		(*text)++;
		len--;
	}
	while (len && is_blank((*text)[len - 1]))
		len--;

	return len;
}

/**
 * lcdboard_parse_decimal() - read a whole text as one decimal number
 * @text: the text, which needs no terminator and may have blanks around it
 * @len: its length
 * @number: the result
 *
 * Return: 0, or -EINVAL for anything else, a number too large included.
 */
int lcdboard_parse_decimal(const char *text, size_t len, s32 *number)
{
	s32 sign = 1, sum = 0;

	len = lcdboard_trim(&text, len);
	if (len && (*text == '-' || *text == '+')) {
		sign = *text++ == '-' ? -1 : 1;
		len--;
	}
	if (!len)
		return -EINVAL;

	for (size_t i = 0; i < len; i++) {
		if (text[i] < '0' || text[i] > '9' || sum >= DECIMAL_LIMIT)
			return -EINVAL;
		sum = sum * 10 + (text[i] - '0');
	}
	*number = sign * sum;

	return 0;
}

/*
 * Whether an input could have this code, so that a set may carry it. Other codes would make the
 * set another request: 0xff is a query, "R" is a reset, and other characters may start a command.
 */
static bool may_be_input(const struct lcdboard_control *control, u32 code)
{
	const u32 letter = code >> 8, digit = code & 0xff;

	if (control->role != LCDBOARD_ROLE_SOURCE && !(control->flags & LCDBOARD_NAMES_INPUTS))
		return false;

	switch (control->form) {
	case LCDBOARD_FORM_CHARS:
	case LCDBOARD_FORM_MAIN_INPUT:
	case LCDBOARD_FORM_PIP_INPUT:
		return letter >= 'A' && letter <= 'Z' && letter != 'R' && digit >= '0' && digit <= '9';
	default:
		return code < 0xff;
	}
}

/**
 * lcdboard_value_is_valid() - check a value against its control
 * @control: any control but a text
 * @value: a number, the index of a word, an input that has no word, or LCDBOARD_DEFAULT
 *
 * Return: whether the control can hold it.
 */
bool lcdboard_value_is_valid(const struct lcdboard_control *control, s32 value)
{
	if (value == LCDBOARD_DEFAULT)
		return control->flags & LCDBOARD_HAS_DEFAULT;
	if (lcdboard_is_unnamed(control, value))
		return may_be_input(control, value - LCDBOARD_UNNAMED);

	if (control->words) {
		for (s32 i = 0; control->words[i].name; i++)
			if (i == value)
				return true;
		return false;
	}

	return value >= control->min && value <= control->max &&
	       (value - control->min) % step_of(control) == 0;
}

static int find_word(const struct lcdboard_control *control, const char *text, size_t len,
		     s32 *value)
{
	s32 typed = 0, named;
	const bool is_number = !lcdboard_parse_decimal(text, len, &typed);

	for (s32 i = 0; control->words[i].name; i++) {
		const char *name = control->words[i].name;

		/* A word that is a number matches as one, so "01" is "1". */
		if (spells(text, len, name) ||
		    (is_number && !lcdboard_parse_decimal(name, strlen(name), &named) &&
		     named == typed)) {
			*value = i;
			return 0;
		}
	}

	return -EINVAL;
}

/**
 * lcdboard_take_hex() - read leading hex digits, of either case
 * @buf: the bytes
 * @len: the most to read
 * @value: the number that they spell
 *
 * Return: how many bytes were digits.
 */
size_t lcdboard_take_hex(const u8 *buf, size_t len, u32 *value)
{
	size_t i;

	*value = 0;
	for (i = 0; i < len; i++) {
		const u8 letter = buf[i] | 0x20;

		if (buf[i] >= '0' && buf[i] <= '9')
			*value = *value << 4 | (buf[i] - '0');
		else if (letter >= 'a' && letter <= 'f')
			*value = *value << 4 | (letter - 'a' + 10);
		else
			break;
	}

	return i;
}

/*
 * Read an input's code, with two hex digits for each byte. It may have got a word since the user
 * saved it. A code that only replies use is refused, since its word would send another.
 */
static int parse_code(const struct lcdboard_control *control, const char *digits, size_t len,
		      s32 *value)
{
	u32 code;

	if (lcdboard_take_hex((const u8 *)digits, len, &code) != len || len != (code > 0xff ? 4 : 2) ||
	    !may_be_input(control, code) || lcdboard_value_from_wire(control, code, value))
		return -EINVAL;

	return lcdboard_value_to_wire(control, *value) == code ? 0 : -EINVAL;
}

/**
 * lcdboard_value_parse() - read what a user wrote
 * @control: any control but a text
 * @text: the input, which needs no terminator
 * @len: its length
 * @value: the result
 *
 * Return: 0, or -EINVAL if it is not a value of this control.
 */
int lcdboard_value_parse(const struct lcdboard_control *control, const char *text, size_t len,
			 s32 *value)
{
	const struct alias *alias;

	len = lcdboard_trim(&text, len);
	if (spells(text, len, "default") && (control->flags & LCDBOARD_HAS_DEFAULT)) {
		*value = LCDBOARD_DEFAULT;
		return 0;
	}

	if (!control->words) {
		if (lcdboard_parse_decimal(text, len, value))
			return -EINVAL;
		return lcdboard_value_is_valid(control, *value) ? 0 : -EINVAL;
	}

	if (len > 2 && spells(text, 2, "0x"))
		return parse_code(control, text + 2, len - 2, value);

	alias = control->kind == LCDBOARD_SWITCH ? switch_aliases : source_aliases;
	for (; alias->from; alias++)
		if (spells(text, len, alias->from))
			return find_word(control, alias->to, strlen(alias->to), value);

	return find_word(control, text, len, value);
}

/**
 * lcdboard_text_parse() - read a line of overlay text
 * @text: the input, which needs no terminator
 * @len: its length
 * @line: the line without the blanks around it, terminated
 *
 * Return: 0, or -EINVAL if it is empty, too long, or has a byte that the board
 * would take for a command or for the end of the line.
 */
int lcdboard_text_parse(const char *text, size_t len, char line[LCDBOARD_TEXT_MAX + 1])
{
	len = lcdboard_trim(&text, len);
	if (!len || len > LCDBOARD_TEXT_MAX)
		return -EINVAL;

	for (size_t i = 0; i < len; i++) {
		if ((u8)text[i] < 0x20 || (u8)text[i] > 0x7e)
			return -EINVAL;
		line[i] = text[i];
	}
	line[len] = '\0';

	return 0;
}

/**
 * lcdboard_curve_parse() - read "V V V" or "FIRST: V V V"
 * @control: a curve's control
 * @text: the input, which needs no terminator
 * @len: its length
 * @points: the values, from index 0
 * @first: the point that the first value is for
 *
 * Return: the number of values, or -EINVAL.
 */
int lcdboard_curve_parse(const struct lcdboard_control *control, const char *text, size_t len,
			 u8 points[LCDBOARD_CURVE_POINTS], unsigned int *first)
{
	const char *colon = memchr(text, ':', len);
	s32 start = 0, count = 0;

	if (colon) {
		if (lcdboard_parse_decimal(text, colon - text, &start) || start < 0)
			return -EINVAL;
		len -= colon + 1 - text;
		text = colon + 1;
	}

	while ((len = lcdboard_trim(&text, len))) {
		size_t word = 0;
		s32 value;

		while (word < len && !is_blank(text[word]))
			word++;
		if (start + count >= LCDBOARD_CURVE_POINTS ||
		    lcdboard_value_parse(control, text, word, &value))
			return -EINVAL;
		points[count++] = value;
		text += word;
		len -= word;
	}
	*first = start;

	return count ?: -EINVAL;
}

static int format_faults(u32 faults, char *buf, size_t size)
{
	int len = 0;

	if (!faults)
		return scnprintf(buf, size, "none\n");

	for (unsigned int i = 0; i < ARRAY_SIZE(fault_names); i++)
		if (faults & BIT(i))
			len += scnprintf(buf + len, size - len, "%s%c", fault_names[i],
					 faults >> (i + 1) ? ' ' : '\n');

	return len;
}

/**
 * lcdboard_value_format() - write a value as the user sees it, and a line end
 * @control: any control but a text
 * @value: a valid value
 * @buf: where to write
 * @size: the size of @buf
 *
 * Return: the length written.
 */
int lcdboard_value_format(const struct lcdboard_control *control, s32 value, char *buf,
			  size_t size)
{
	if (control->kind == LCDBOARD_FAULTS)
		return format_faults(value, buf, size);
	if (lcdboard_is_unnamed(control, value))
		return scnprintf(buf, size, "0x%02x\n", value - LCDBOARD_UNNAMED);
	if (control->words)
		return scnprintf(buf, size, "%s\n", control->words[value].name);

	return scnprintf(buf, size, "%d\n", value);
}

/**
 * lcdboard_range_format() - write what a control takes, as NAME_available shows it
 * @control: any control
 * @buf: where to write
 * @size: the size of @buf
 *
 * Return: the length written.
 */
int lcdboard_range_format(const struct lcdboard_control *control, char *buf, size_t size)
{
	int len = 0;

	if (control->kind == LCDBOARD_TEXT)
		return scnprintf(buf, size, "text %d\n", LCDBOARD_TEXT_MAX);
	if (!control->words)
		return scnprintf(buf, size, "[%d %d %d]\n", control->min, step_of(control),
				 control->max);

	for (const struct lcdboard_word *word = control->words; word->name; word++)
		len += scnprintf(buf + len, size - len, "%s%c", word->name,
				 word[1].name ? ' ' : '\n');

	return len;
}

/* A control whose lowest code is negative uses two's complement in its hex digits. */
static u32 sign_bit(const struct lcdboard_control *control)
{
	if (control->min / scale_of(control) + control->offset >= 0)
		return 0;

	return BIT(4 * control->digits - 1);
}

/**
 * lcdboard_value_to_wire() - give a value's code
 * @control: any control but a text
 * @value: a valid value
 *
 * Return: the code that a set carries.
 */
u32 lcdboard_value_to_wire(const struct lcdboard_control *control, s32 value)
{
	s32 code;

	if (lcdboard_is_unnamed(control, value))
		return value - LCDBOARD_UNNAMED;
	if (control->words)
		return control->words[value].wire;

	code = value / scale_of(control) + control->offset;

	return (u32)code + (code < 0 ? 2 * sign_bit(control) : 0);
}

/**
 * lcdboard_value_from_wire() - give the value of a reply's code
 * @control: any control but a text
 * @wire: the code
 * @value: the result
 *
 * Return: 0, or -ERANGE if the control has no such value.
 */
int lcdboard_value_from_wire(const struct lcdboard_control *control, u32 wire, s32 *value)
{
	const struct lcdboard_word *word;
	s64 number = wire;

	if (control->words) {
		for (word = control->replies; word && word->name; word++)
			if (word->wire == wire)
				return find_word(control, word->name, strlen(word->name), value) ?
				       -ERANGE : 0;
		for (word = control->words; word->name; word++) {
			if (word->wire == wire) {
				*value = word - control->words;
				return 0;
			}
		}
		if (!may_be_input(control, wire))
			return -ERANGE;
		*value = LCDBOARD_UNNAMED + wire;
		return 0;
	}

	if (wire & sign_bit(control))
		number -= 2 * sign_bit(control);
	number = (number - control->offset) * scale_of(control);
	if (number != (s32)number || !lcdboard_value_is_valid(control, number))
		return -ERANGE;
	*value = number;

	return 0;
}
