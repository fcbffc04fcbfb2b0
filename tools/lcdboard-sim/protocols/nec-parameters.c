// SPDX-License-Identifier: GPL-2.0
/* NEC's gets and sets: which opcode reaches which key, and how its value is written. */

#include "nec.h"

#define INPUT		0x0060
#define UHD_TOP_INPUT	0x80
#define OLD_HDMI	0x04
#define HDMI		0x11
#define WORD		0xffff

enum parameter_flag {
	IN_STANDBY	= BIT(0),	/* a get is answered there */
	HARMFUL		= BIT(1),	/* a set cuts the link, or resets the display */
	PICTURE		= BIT(2),	/* needs the SpectraView engine off */
	TAKES_0		= BIT(3),	/* as another code for off */
};

/**
 * struct parameter - one opcode
 * @opcode: its page and code
 * @key: the setting that it reaches; several opcodes may share one
 * @off: the code of a switch for the key's 0
 * @on: the code for any other value, or 0 if the opcode is no switch
 * @top: the highest value, if the key does not give it; further codes of a switch mean off
 * @flags: see &enum parameter_flag
 * @absent: the styles in which the display lacks it
 * @show: if set, turns the key's value into the wire's
 */
struct parameter {
	u16 opcode;
	const char *key;
	u8 off;
	u8 on;
	u16 top;
	unsigned int flags;
	u64 absent;
	int (*show)(const struct board *board, int value);
};

int nec_power_state(const struct board *board, int power)
{
	return power ? power : board_get(board, "off_state");
}

static int half_degrees(const struct board *board, int first)
{
	const int sensor = board_get(board, "sensor");
	const int degrees = sensor == 1 ? first :
			    board_get(board, sensor == 2 ? "temperature2" : "temperature3");

	return 2 * degrees + board_get(board, "half_degree");
}

static int fan_state(const struct board *board, int fault)
{
	return fault && board_get(board, "fan") == 1 ? 2 : 1;
}

static int half_hours(const struct board *board, int minutes)
{
	return min(minutes / 30, WORD);
}

static int high_word(const struct board *board, int value)
{
	return value >> 16;
}

static int low_word(const struct board *board, int value)
{
	return value & WORD;
}

#define OLD	STYLE_OLD_MODEL
#define M	STYLE_M_SERIES

static const struct parameter parameters[] = {
	{ 0x0010, "backlight", .flags = PICTURE },
	{ 0x0012, "contrast", .flags = PICTURE },
	{ 0x0092, "brightness", .flags = PICTURE },
	{ 0x008c, "sharpness" },
	{ 0x0054, "color_temperature", .flags = PICTURE },
	{ 0x0014, "color_preset" },
	{ 0x1147, "spectraview", .absent = OLD },
	{ INPUT, "source", .flags = IN_STANDBY },
	{ 0x1106, "source", .absent = OLD | M },
	{ 0x0062, "volume" },
	{ 0x008d, "mute", .off = 2, .on = 1, .flags = TAKES_0 },
	{ 0x10b6, "backlight_on", .off = 1, .on = 2, .absent = OLD },
	{ 0x0270, "scaling" },
	{ 0x0272, "pip_mode", .absent = M },
	{ 0x0273, "pip_source", .absent = M },
	{ 0x0271, "pip_size", .absent = M },
	{ 0x0274, "pip_x", .absent = M },
	{ 0x0275, "pip_y", .absent = M },
	{ 0x00fb, "key_lock", .off = 0, .on = 1, .absent = M },
	{ 0x116a, "key_lock", .off = 1, .on = 2, .absent = OLD | M },
	{ 0x023f, "remote_lock", .off = 1, .on = 4, .absent = M },
	{ 0x10d4, "remote_lock", .off = 1, .on = 2, .top = 3, .absent = OLD | M },
	{ 0x02d0, "wall_columns" },
	{ 0x02d1, "wall_rows" },
	{ 0x02d2, "wall_position" },
	{ 0x02d3, "wall_enable", .off = 1, .on = 2, .top = 3 },
	{ 0x02d5, "wall_bezel", .off = 1, .on = 2 },
	{ 0x00e1, "no_signal_off", .off = 0, .on = 1, .absent = M },
	{ 0x029a, "standby_mode" },
	{ 0x10d3, "network_standby", .off = 1, .on = 2, .absent = OLD },
	{ 0x00d6, "power", .top = NEC_OFF, .flags = IN_STANDBY, .show = nec_power_state },
	{ 0x0278, "sensor" },
	{ 0x0279, "temperature", .top = WORD, .show = half_degrees },
	{ 0x027a, "fan" },
	{ 0x027b, "fault_fan", .top = 2, .show = fan_state },
	{ 0x00ff, "runtime", .top = WORD, .show = half_hours },
	{ 0x11fe, "runtime", .top = WORD, .absent = OLD, .show = high_word },
	{ 0x11ff, "runtime", .top = WORD, .absent = OLD, .show = low_word },
	{ 0x00fa, "total_time", .top = WORD, .show = half_hours },
	{ 0x11fa, "total_time", .top = WORD, .absent = OLD, .show = high_word },
	{ 0x11fb, "total_time", .top = WORD, .absent = OLD, .show = low_word },
	{ 0x023e, "set_id", .flags = HARMFUL },
	{ 0x107f, "groups" },
	{ 0x103e, "control_port", .flags = HARMFUL },
	{ 0x1085, "answers_all", .off = 2, .on = 1, .absent = OLD },
	{ 0x0004, "factory_reset", .top = 1, .flags = HARMFUL },
	{ 0x02cb, "factory_reset", .top = 1, .flags = HARMFUL },
};

static const struct parameter *find_parameter(int opcode)
{
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++)
		if (parameters[i].opcode == opcode)
			return &parameters[i];

	return NULL;
}

bool nec_set_is_forbidden(const struct nec_body *request)
{
	const struct parameter *p = find_parameter(nec_field(request, 0, 4));

	return !p || p->show || p->flags & HARMFUL;
}

static int top_of(const struct board *board, const struct parameter *p, const struct key *key)
{
	if (p->opcode == INPUT && board->chain->specials & SPECIAL_UHD_INPUTS)
		return min(key->max, UHD_TOP_INPUT);

	return p->top ? p->top : p->on ? max(p->off, p->on) : key->max;
}

/* From the wire's value to the key's, or -1. */
static int decode(const struct board *board, const struct parameter *p, const struct key *key,
		  int code)
{
	if (code > top_of(board, p, key))
		return -1;
	if (p->opcode == INPUT && code == OLD_HDMI && board->chain->styles & OLD)
		return HDMI;
	if (!p->on)
		return code;

	return !code && p->off && !(p->flags & TAKES_0) ? -1 : code == p->on;
}

static int get(struct board *board, const struct parameter *p, struct setting *setting)
{
	const int value = board_query(board, setting, setting->cells);

	if (p->show)
		return p->show(board, value);

	/* A forced value outside the key's range goes out as it is. */
	return !p->on || value < 0 || value > setting->key->max ? value : value ? p->on : p->off;
}

static bool set(struct board *board, const struct parameter *p, struct setting *setting, int code)
{
	struct cell *cell = setting->cells;
	const int old_value = cell->value;

	if (setting->key->forms & FORM_RUN)
		return code == 1 && board_run(board, setting);

	if (board_write(board, setting, cell, decode(board, p, setting->key, code)) != TAKEN)
		return board->chain->styles & STYLE_UNCHANGED;

	if (!cell->unsaved && !(setting->key->flags & (KEY_MEASURED | KEY_KEPT))) {
		cell->unsaved = true;
		cell->saved = old_value;
	}

	return true;
}

static bool is_allowed(const struct board *board, const struct parameter *p, enum form form)
{
	if (p->flags & PICTURE && board_get(board, "spectraview") == NEC_SPECTRAVIEW_ON)
		return false;

	return board_get(board, "power") ||
	       (form == FORM_QUERY &&
		(p->flags & IN_STANDBY || board->chain->styles & STYLE_STANDBY_VALUES));
}

static void put_unsupported(struct nec_body *reply, int opcode)
{
	nec_put(reply, "%02X%04X0000000000", NEC_UNSUPPORTED, opcode);
}

void nec_parameter(struct board *board, enum nec_type type, const struct nec_body *request,
		   struct nec_body *reply)
{
	const int opcode = nec_field(request, 0, 4);
	const struct parameter *p = find_parameter(opcode);
	struct setting *setting = p ? board_find(board, p->key) : NULL;
	const bool is_action = setting && setting->key->forms & FORM_RUN;
	const enum form form = type == NEC_GET ? FORM_QUERY : is_action ? FORM_RUN : FORM_SET;
	int value = nec_field(request, 4, 4);
	bool momentary;

	if (request->len != (type == NEC_GET ? 4 : 8))
		return;

	if (!p || p->absent & board->chain->styles || setting->quirks.lacked ||
	    (type == NEC_GET ? is_action : !!p->show)) {
		put_unsupported(reply, opcode);
		return;
	}

	board_note(board, setting, form);
	if (!is_allowed(board, p, form)) {
		board_refuse(board, setting, form);
		if (board_get(board, "power") || !(board->chain->styles & STYLE_BUSY_REPLIES))
			put_unsupported(reply, opcode);
		return;
	}

	if (type == NEC_GET) {
		value = get(board, p, setting);
	} else if (!set(board, p, setting, value)) {
		put_unsupported(reply, opcode);
		return;
	}

	/* The power state is on record as a stored value while on, and as momentary while off. */
	momentary = is_action || (key_is(setting->key, "power") && value != NEC_ON);
	nec_put(reply, "%02X%04X%02X%04X%04X", NEC_DONE, opcode, momentary,
		top_of(board, p, setting->key), value & WORD);
}

/* @top is set only where the reply gives the key's own range. */
bool nec_read_parameter(const struct nec_body *reply, struct reading *r, int *top)
{
	const struct parameter *p = find_parameter(nec_field(reply, 2, 4));
	const int code = nec_field(reply, 12, 4);

	if (!p || nec_field(reply, 0, 2) != NEC_DONE || code < 0)
		return false;

	r->setting = board_find(r->board, p->key);
	r->cell = r->setting->cells;
	r->value = p->on ? code == p->on : code;
	/* The recorded control port need not be the one that is played. */
	r->understood = !p->show && !(p->flags & HARMFUL);
	if (!p->on && !p->top)
		*top = nec_field(reply, 8, 4);

	return true;
}
