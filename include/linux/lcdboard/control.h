/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A control is all that the driver knows about one command of a board: its sysfs
 * file, its range, its form on the wire and its VCP code.
 */
#ifndef _LINUX_LCDBOARD_CONTROL_H
#define _LINUX_LCDBOARD_CONTROL_H

#include <linux/bits.h>
#include <linux/types.h>

#define LCDBOARD_TEXT_MAX	34
#define LCDBOARD_TEXT_SLOTS	6
#define LCDBOARD_CURVE_POINTS	256
#define LCDBOARD_CURVE_SLOTS	3

/**
 * enum lcdboard_kind - what a control's value means
 * @LCDBOARD_NUMBER: the number that the user sees
 * @LCDBOARD_WORD: an index into the control's words, or see LCDBOARD_UNNAMED
 * @LCDBOARD_SWITCH: a word, "0" or "1", that also takes "off" and "on"
 * @LCDBOARD_TEXT: a line of printable ASCII
 * @LCDBOARD_CURVE: LCDBOARD_CURVE_POINTS numbers, each with its own request
 * @LCDBOARD_FAULTS: a set of enum lcdboard_fault, which can only be read
 */
enum lcdboard_kind {
	LCDBOARD_NUMBER,
	LCDBOARD_WORD,
	LCDBOARD_SWITCH,
	LCDBOARD_TEXT,
	LCDBOARD_CURVE,
	LCDBOARD_FAULTS,
};

/* What a display can find wrong with itself. A missing signal is no fault. */
enum lcdboard_fault {
	LCDBOARD_FAULT_FAN		= BIT(0),
	LCDBOARD_FAULT_LAMP		= BIT(1),
	LCDBOARD_FAULT_TEMPERATURE	= BIT(2),
	LCDBOARD_FAULT_POWER		= BIT(3),
	LCDBOARD_FAULT_SENSOR		= BIT(4),
	LCDBOARD_FAULT_OTHER		= BIT(5),
	LCDBOARD_ALL_FAULTS		= BIT(6) - 1,
};

/**
 * enum lcdboard_role - the controls that other code looks for, on any board
 * @LCDBOARD_NO_ROLE: an ordinary control
 * @LCDBOARD_ROLE_POWER: soft power; every board has it
 * @LCDBOARD_ROLE_LEVEL: the backlight level; every board has it
 * @LCDBOARD_ROLE_LIGHT: the backlight's own switch
 * @LCDBOARD_ROLE_DIMMING_MODE: word 0 is PWM, word 1 is analog
 * @LCDBOARD_ROLE_DIMMING_RATE: the PWM frequency
 * @LCDBOARD_ROLE_SOURCE: the main input
 * @LCDBOARD_ROLE_PER_SOURCE: a harmless query, answered only if the per-source forms exist
 * @LCDBOARD_ROLE_TEMPERATURE: in degrees Celsius
 * @LCDBOARD_ROLE_STAYS_OPEN: 1 if the board's own network port stays open in standby
 * @LCDBOARD_NUM_ROLES: the number of roles
 */
enum lcdboard_role {
	LCDBOARD_NO_ROLE,
	LCDBOARD_ROLE_POWER,
	LCDBOARD_ROLE_LEVEL,
	LCDBOARD_ROLE_LIGHT,
	LCDBOARD_ROLE_DIMMING_MODE,
	LCDBOARD_ROLE_DIMMING_RATE,
	LCDBOARD_ROLE_SOURCE,
	LCDBOARD_ROLE_PER_SOURCE,
	LCDBOARD_ROLE_TEMPERATURE,
	LCDBOARD_ROLE_STAYS_OPEN,
	LCDBOARD_NUM_ROLES
};

/* When polling asks for a control: once someone has read it, from the start, or never. */
enum lcdboard_poll {
	LCDBOARD_POLL_IF_READ,
	LCDBOARD_POLL_ALWAYS,
	LCDBOARD_POLL_NEVER,
};

/**
 * enum lcdboard_form - what a reply carries, where a protocol has a choice
 * @LCDBOARD_FORM_HEX: the value, in hex digits
 * @LCDBOARD_FORM_CHARS: the value, as characters
 * @LCDBOARD_FORM_CHARS_OR_ECHO: the same, but a set may get the echo alone
 * @LCDBOARD_FORM_STATUS: "1" for success; the request carries characters
 * @LCDBOARD_FORM_KEY: nothing; the request is a button press
 * @LCDBOARD_FORM_VERSION: text of no fixed length
 * @LCDBOARD_FORM_HEX_TEXT: the same, with two hex digits for each character
 * @LCDBOARD_FORM_RATE: hex digits, and perhaps a scan letter; the digits count
 * @LCDBOARD_FORM_SCAN: the same reply; the letter counts
 * @LCDBOARD_FORM_MAIN_INPUT: two input codes; the first counts
 * @LCDBOARD_FORM_PIP_INPUT: the same reply; the second counts
 * @LCDBOARD_FORM_SOURCE_TYPE: an input's code; whether it is the one for a PC counts
 * @LCDBOARD_FORM_WALL: three bytes about a video wall; the control's slot says which counts
 */
enum lcdboard_form {
	LCDBOARD_FORM_HEX,
	LCDBOARD_FORM_CHARS,
	LCDBOARD_FORM_CHARS_OR_ECHO,
	LCDBOARD_FORM_STATUS,
	LCDBOARD_FORM_KEY,
	LCDBOARD_FORM_VERSION,
	LCDBOARD_FORM_HEX_TEXT,
	LCDBOARD_FORM_RATE,
	LCDBOARD_FORM_SCAN,
	LCDBOARD_FORM_MAIN_INPUT,
	LCDBOARD_FORM_PIP_INPUT,
	LCDBOARD_FORM_SOURCE_TYPE,
	LCDBOARD_FORM_WALL,
};

/* The values of a video wall. LCDBOARD_FORM_WALL carries the first three, in this order. */
enum lcdboard_wall_part {
	LCDBOARD_WALL_ENABLE,
	LCDBOARD_WALL_COLUMNS,
	LCDBOARD_WALL_ROWS,
	LCDBOARD_WALL_POSITION,
	LCDBOARD_WALL_PARTS
};

/* Does something rather than holds a value, so it is never sent twice. */
#define LCDBOARD_ACTION		BIT(0)
/* An action that may take seconds. */
#define LCDBOARD_SLOW		BIT(1)
/* An action that sends the opposite of what its query returns. */
#define LCDBOARD_TOGGLE		BIT(2)
/* Its drops also apply to values that cannot be read back. Others leave those cached. */
#define LCDBOARD_RESETS		BIT(3)
/* Has no file: the backlight device stands for it. */
#define LCDBOARD_HIDDEN		BIT(4)
/* Erases the text whose slot is the index of the word written. */
#define LCDBOARD_CLEARS_LINE	BIT(5)
/* Has a reset form, which the word "default" sends. */
#define LCDBOARD_HAS_DEFAULT	BIT(6)
/* Its replies tell variants of a word apart, so a write of that word may still change it. */
#define LCDBOARD_HAS_VARIANTS	BIT(7)
/* A per-source form, which firmware without such forms may take for a set. */
#define LCDBOARD_PER_SOURCE	BIT(8)
/* If the board refuses a word, its codes among the replies are tried: models differ. */
#define LCDBOARD_HAS_ALTERNATES	BIT(9)
/*
 * Its command also carries the values of other controls, which a hook fills in for each display.
 * The core lets one such write run at a time.
 */
#define LCDBOARD_SHARES_COMMAND	BIT(10)
/* Its words name inputs, as those of LCDBOARD_ROLE_SOURCE do. */
#define LCDBOARD_NAMES_INPUTS	BIT(11)
/* A temperature that counts in half degrees. */
#define LCDBOARD_IN_HALVES	BIT(12)

/* The value that stands for the word "default". */
#define LCDBOARD_DEFAULT	0x7fffffff
/* An input that has no word has this value plus its code. Users see the code, as in "0xe1". */
#define LCDBOARD_UNNAMED	0x10000

/*
 * Groups of controls. A change of one control drops whole groups from the cache.
 * LCDBOARD_G_ALL is every control, those in no group too. It stays the last.
 */
enum lcdboard_group {
	LCDBOARD_G_LEVEL	= BIT(0),
	LCDBOARD_G_LIGHT	= BIT(1),
	LCDBOARD_G_SOURCE	= BIT(2),
	LCDBOARD_G_SIGNAL	= BIT(3),
	LCDBOARD_G_PICTURE	= BIT(4),
	LCDBOARD_G_COLOR	= BIT(5),
	LCDBOARD_G_TONE		= BIT(6),
	LCDBOARD_G_PRESET	= BIT(7),
	LCDBOARD_G_GEOMETRY	= BIT(8),
	LCDBOARD_G_SCALE	= BIT(9),
	LCDBOARD_G_PIP		= BIT(10),
	LCDBOARD_G_PER_SOURCE	= BIT(11),
	LCDBOARD_G_OSD		= BIT(12),
	LCDBOARD_G_MARK		= BIT(13),
	LCDBOARD_G_FREEZE	= BIT(14),
	LCDBOARD_G_WALL		= BIT(15),
	LCDBOARD_G_STANDBY	= BIT(16),
	LCDBOARD_G_LOCK		= BIT(17),
	LCDBOARD_G_ALL		= BIT(30),
};

/**
 * struct lcdboard_word - one named value
 * @name: in lower case; NULL ends a list
 * @wire: its code: a number, or characters with the first in the high byte
 * @vcp: its value in DDC/CI
 * @opcode: if not 0, sent in place of the control's opcode
 */
struct lcdboard_word {
	const char *name;
	u16 wire;
	u16 vcp;
	u8 opcode;
};

/**
 * struct lcdboard_control - one entry of a command table
 * @name: the file's path under the board's folder
 * @get: what follows the opcode in a query; NULL if there is no query
 * @set: what stands between the opcode and the value; NULL if it is read only
 * @words: the values of a word or a switch
 * @replies: codes that only replies use; they are looked up before @words
 * @min: the lowest number, as the user sees it
 * @max: the highest number
 * @groups: the LCDBOARD_G_* groups that the control is in
 * @drops: the groups that a change of it drops from the cache
 * @offset: added to a number to give its code
 * @flags: LCDBOARD_ACTION and the like
 * @step: the distance between numbers; 0 means 1
 * @scale: the user's units in one unit of the wire; 0 means 1
 * @prefix: the byte before the opcode, where a protocol has one; 0 for its usual one
 * @opcode: the command's byte
 * @query: the query's byte, where a protocol numbers queries apart
 * @digits: the value's length on the wire, where a protocol has a choice
 * @slot: where the cache keeps its text or its curve; or its enum lcdboard_wall_part
 * @vcp: the DDC/CI feature code, or 0
 * @kind: what the value means
 * @form: what a reply carries
 * @role: what the core knows it as
 * @poll: when it is polled
 */
struct lcdboard_control {
	const char *name;
	const char *get;
	const char *set;
	const struct lcdboard_word *words;
	const struct lcdboard_word *replies;
	s32 min;
	s32 max;
	u32 groups;
	u32 drops;
	s16 offset;
	u16 flags;
	u8 step;
	u8 scale;
	u8 prefix;
	u8 opcode;
	u8 query;
	u8 digits;
	u8 slot;
	u8 vcp;
	enum lcdboard_kind kind : 8;
	enum lcdboard_form form : 8;
	enum lcdboard_role role : 8;
	enum lcdboard_poll poll : 8;
};

_Static_assert((u32)LCDBOARD_G_ALL == LCDBOARD_G_ALL, "struct lcdboard_control has a bit for each group");

/* Whether the control decides the backlight's range. */
static inline bool lcdboard_is_dimming(const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_DIMMING_MODE ||
	       control->role == LCDBOARD_ROLE_DIMMING_RATE;
}

/* Whether a valid value is an input that has no word. */
static inline bool lcdboard_is_unnamed(const struct lcdboard_control *control, s32 value)
{
	return control->words && value >= LCDBOARD_UNNAMED && value != LCDBOARD_DEFAULT;
}

/* Return: the word of a valid value; NULL for a number, the default, or an input that has none. */
static inline const struct lcdboard_word *lcdboard_word_of(const struct lcdboard_control *control,
							   s32 value)
{
	return control->words && value < LCDBOARD_UNNAMED ? &control->words[value] : NULL;
}

/* protocols/value.c */
size_t lcdboard_trim(const char **text, size_t len);
int lcdboard_parse_decimal(const char *text, size_t len, s32 *number);
bool lcdboard_value_is_valid(const struct lcdboard_control *control, s32 value);
int lcdboard_value_parse(const struct lcdboard_control *control, const char *text, size_t len,
			 s32 *value);
int lcdboard_text_parse(const char *text, size_t len, char line[LCDBOARD_TEXT_MAX + 1]);
int lcdboard_curve_parse(const struct lcdboard_control *control, const char *text, size_t len,
			 u8 points[LCDBOARD_CURVE_POINTS], unsigned int *first);
int lcdboard_value_format(const struct lcdboard_control *control, s32 value, char *buf,
			  size_t size);
int lcdboard_range_format(const struct lcdboard_control *control, char *buf, size_t size);
u32 lcdboard_value_to_wire(const struct lcdboard_control *control, s32 value);
int lcdboard_value_from_wire(const struct lcdboard_control *control, u32 wire, s32 *value);

#endif /* _LINUX_LCDBOARD_CONTROL_H */
