// SPDX-License-Identifier: GPL-2.0
/* The PO Series: binary frames whose bytes sum to zero, and hardly any answers. */

#include <string.h>

#include "../engine/replay.h"
#include "po.h"

#define SET_LENGTH	8
#define SET_TYPE	0x22
#define DUMP_LENGTH	29
#define SLOW_FRAME_MS	30

static const struct choice sources[] = { { 0, "vga" }, { 1, "dvi" }, {} };

static bool auto_adjust(struct board *board)
{
	board_put(board, "phase", board_find(board, "phase")->key->initial);

	return true;
}

#define SETTING(_name, _set, _get, _label, _max, _initial, ...) \
	{ .name = _name, .code = _set, .get_code = _get, .prefix = _label, \
	  .forms = FORM_SET | FORM_QUERY, .max = _max, .initial = _initial, __VA_ARGS__ }
#define MEASURED(_name, _get, _label) \
	{ .name = _name, .get_code = _get, .prefix = _label, .forms = FORM_QUERY, \
	  .flags = KEY_MEASURED, .max = 100, .initial = 50 }
#define ACTION(_name, _set, _label, _run) \
	{ .name = _name, .code = _set, .prefix = _label, .forms = FORM_RUN, .run = _run }
#define BUTTON(_name, _code, _run) \
	{ .name = _name, .get_code = _code, .forms = FORM_RUN, .layout = LAYOUT_BUTTON, \
	  .run = _run }

static const struct key keys[] = {
	BUTTON("key_menu", 0x00, press_menu),
	BUTTON("key_down", 0x01, NULL),
	BUTTON("key_up", 0x02, NULL),
	BUTTON("key_left", 0x03, press_left),
	BUTTON("key_right", 0x04, press_right),
	BUTTON("key_source", 0x05, press_source),
	BUTTON("key_power", 0x06, press_power),
	SETTING("backlight", 0x00, 0x08, "Brightness", 100, 80, .alias = "brightness"),
	SETTING("contrast", 0x01, 0x09, "Contrast", 100, 50),
	SETTING("sharpness", 0x03, 0x0a, "Sharpness", 8, 4),
	SETTING("color_temperature", 0x04, 0x0b, "Color Temp", 7, 4, .min = 2),
	SETTING("source", 0x05, 0x07, "Input", 1, 0, .choices = sources),
	ACTION("auto_adjust", 0x07, "Auto Adjust", auto_adjust),
	ACTION("auto_color", 0x08, "Auto Color", NULL),
	SETTING("volume", 0x09, 0x0f, "Volume", 100, 30),
	SETTING("mute", 0x0a, 0x14, "Mute", 1, 0),
	SETTING("phase", 0x0b, 0x10, "Phase", 100, 40),
	SETTING("red", 0x0e, 0x0c, "Red", 100, 50),
	SETTING("green", 0x0f, 0x0d, "Green", 100, 50),
	SETTING("blue", 0x10, 0x0e, "Blue", 100, 50),
	ACTION("factory_reset", 0x11, "Reset", board_factory_reset),
	SETTING("color_space", 0x12, 0x15, "Color Space", 2, 0, .step = 2),
	SETTING("power", 0xfd, 0x16, "Power", 1, 1, .alias = "backlight_on", .flags = KEY_KEPT),
	MEASURED("clock", 0x11, "Clock"),
	MEASURED("h_position", 0x12, "H Position"),
	MEASURED("v_position", 0x13, "V Position"),
	{ .name = "menu_open", .flags = KEY_MEASURED, .max = 1 },
	{}
};

/* These settings have one opcode for each value. */
static const struct fixed_frame {
	u8 code;
	u8 data;
	const char *key;
	int value;
} fixed_frames[] = {
	{ 0x05, 0, "source", 1 },
	{ 0x06, 0, "source", 0 },
	{ 0x12, 0, "color_space", 0 },
	{ 0x13, 2, "color_space", 2 },
	{ 0xfd, 0, "power", 1 },
	{ 0xfe, 0, "power", 0 },
};

/* The seven captured answers to Power Status differ only before and after ten FF bytes. */
static const struct dump {
	u8 head[10];
	u8 tail[9];
} dumps[] = {
	{ { 0x10, 0x0d, 0x50, 0x6f, 0x77, 0xe5, 0xf2, 0xa0, 0x3a, 0x20 },
	  { 0x82, 0xfe, 0x80, 0x00, 0x00, 0xdc, 0x83, 0x0c, 0xf1 } },
	{ { 0x9a, 0x0d, 0x50, 0x6f, 0xf7, 0xe5, 0xf2, 0xa0, 0x3a, 0x20 },
	  { 0x82, 0xfe, 0x80, 0x80, 0x00, 0xdc, 0x83, 0x8c, 0xf1 } },
	{ { 0x9a, 0x8d, 0x50, 0x6f, 0x77, 0xe5, 0xf2, 0xa0, 0xba, 0x20 },
	  { 0x82, 0xfe, 0x80, 0x80, 0x00, 0xdc, 0x83, 0x8c, 0xf1 } },
	{ { 0x9a, 0x8d, 0xd0, 0x6f, 0x77, 0x65, 0xf2, 0xa0, 0xba, 0xa0 },
	  { 0x02, 0xfe, 0x80, 0x80, 0x80, 0xdc, 0x83, 0x8c, 0xf1 } },
	{ { 0x1a, 0x0d, 0x50, 0x6f, 0xf7, 0xe5, 0xf2, 0xa0, 0x3a, 0x20 },
	  { 0x82, 0xfe, 0x00, 0x00, 0x00, 0xdc, 0x03, 0x0c, 0xf1 } },
	{ { 0x1a, 0x0d, 0x50, 0x6f, 0xf7, 0xe5, 0xf2, 0xa0, 0x3a, 0x20 },
	  { 0x82, 0xfe, 0x00, 0x00, 0x00, 0xdc, 0x83, 0x0c, 0xf1 } },
	{ { 0x1a, 0x0d, 0x50, 0xef, 0xf7, 0xe5, 0xf2, 0x20, 0x3a, 0x20 },
	  { 0x82, 0xfe, 0x00, 0x00, 0x00, 0xdc, 0x03, 0x0c, 0xf1 } },
};

/* A colour temperature other than the user's loads gains of our own invention. */
static void changed(struct board *board, const struct key *key)
{
	int from_neutral = board_get(board, "color_temperature") - key->initial;

	if (!key_is(key, "color_temperature") ||
	    board_get(board, key->name) == TEMPERATURE_USER_SET)
		return;

	board_put(board, "red", 50 - 4 * from_neutral);
	board_put(board, "green", 50 - from_neutral);
	board_put(board, "blue", 50 + 5 * from_neutral);
}

/* The dumps come in turn, since they do not tell whether the board is on. */
static void answer_power(struct chain *chain)
{
	const struct dump *dump = &dumps[chain->turn++ % ARRAY_SIZE(dumps)];
	u8 out[DUMP_LENGTH];

	memset(out, 0xff, sizeof(out));
	memcpy(out, dump->head, sizeof(dump->head));
	memcpy(out + sizeof(out) - sizeof(dump->tail), dump->tail, sizeof(dump->tail));
	chain->reply(chain, out, sizeof(out));
}

static void answer_value(struct chain *chain, const struct key *key, int value)
{
	char out[MAX_FRAME];
	int len;

	if (key_is(key, "color_temperature") && value == TEMPERATURE_USER_SET)
		value = TEMPERATURE_USER_GET;
	if (key_is(key, "sharpness") && chain->styles & STYLE_SIGNED_SHARPNESS)
		value -= SHARPNESS_ZERO;

	len = scnprintf(out, sizeof(out),
			chain->styles & STYLE_HEX_REPLIES ? "\r%s : %s%llX%s" : "\r%s : %s%llu%s",
			key->prefix, value < 0 ? "-" : "", (u64)llabs(value),
			chain->styles & STYLE_NO_TERMINATOR ? "" : "\r\n");

	if (chain->styles & STYLE_BIT7) {
		chain->turn++;
		for (int i = 0; i < len; i++)
			if ((chain->turn + i) % 3)
				out[i] |= 0x80;
	}

	chain->reply(chain, out, len);
}

static bool understands(struct board *board, const struct setting *setting)
{
	return setting && !setting->quirks.lacked && board_hears(board, setting->key);
}

static void run(struct board *board, struct setting *setting)
{
	board_note(board, setting, FORM_RUN);
	board_run(board, setting);
}

static void execute_short(struct board *board, u8 code)
{
	struct chain *chain = board->chain;

	for_each_setting(setting, board) {
		const struct key *key = setting->key;
		int value;

		if (key->get_code != code || !understands(board, setting))
			continue;

		if (key->layout == LAYOUT_BUTTON)
			run(board, setting);
		if (!(key->forms & FORM_QUERY))
			continue;

		board_note(board, setting, FORM_QUERY);
		value = board_query(board, setting, setting->cells);
		if (chain->styles & STYLE_SILENT || board_is_silenced(board))
			return;
		if (key_is(key, "power"))
			answer_power(chain);
		else if (!(chain->styles & STYLE_POWER_ONLY))
			answer_value(chain, key, value);
	}
}

/* Finds the setting of a Set frame, and turns @data into its value. */
static struct setting *find_set(const struct board *board, u8 code, int *data)
{
	for (size_t i = 0; i < ARRAY_SIZE(fixed_frames); i++) {
		const struct fixed_frame *fixed = &fixed_frames[i];

		if (fixed->code == code) {
			*data = *data == fixed->data ? fixed->value : -1;
			return board_find(board, fixed->key);
		}
	}

	for_each_setting(setting, board)
		if (setting->key->code == code && setting->key->layout != LAYOUT_BUTTON &&
		    setting->key->forms & (FORM_SET | FORM_RUN))
			return setting;

	return NULL;
}

static void execute_set(struct board *board, const u8 *frame)
{
	int data = frame[3] || frame[4] || frame[5] ? -1 : frame[6];
	struct setting *setting = find_set(board, frame[2], &data);
	bool silenced = board_is_silenced(board);
	struct chain *chain = board->chain;

	if (!understands(board, setting))
		return;

	if (setting->key->forms & FORM_SET) {
		board_note(board, setting, FORM_SET);
		board_write(board, setting, setting->cells, data);
	} else if (!data) {
		run(board, setting);
	}

	if (chain->styles & STYLE_ANSWERS_SETS && !silenced && !board_is_silenced(board) &&
	    !(chain->styles & (STYLE_SILENT | STYLE_POWER_ONLY)))
		answer_value(chain, setting->key, setting->cells->value);
}

/* Whether the bytes so far are a good frame, or the start of one. */
static bool plausible(const u8 *frame, size_t len)
{
	u8 sum = 0;

	if (frame[0] != SHORT_LENGTH && frame[0] != SET_LENGTH)
		return false;
	if (len > 1 && frame[1] != (frame[0] == SET_LENGTH ? SET_TYPE : SHORT_TYPE))
		return false;
	if (len < frame[0])
		return true;

	for (size_t i = 0; i < frame[0]; i++)
		sum += frame[i];

	return !sum;
}

static void receive(struct chain *chain, u8 byte)
{
	u8 *frame = chain->frame;

	frame[chain->frame_len++] = byte;

	/* A good frame may begin inside a damaged one, so give up one byte at a time. */
	while (chain->frame_len) {
		size_t used = 1;

		if (plausible(frame, chain->frame_len)) {
			used = frame[0];
			if (chain->frame_len < used)
				return;

			chain_begin_request(chain);
			replay_begin(chain, used);
			if (chain->styles & STYLE_ANSWERS_SETS)
				chain->done_ns = max(chain->done_ns, chain->now_ns) +
						 SLOW_FRAME_MS * NS_PER_MS;
			if (used == SET_LENGTH)
				execute_set(chain->boards, frame);
			else
				execute_short(chain->boards, frame[2]);
		}

		chain->frame_len -= used;
		memmove(frame, frame + used, chain->frame_len);
	}
}

const struct model po_series = {
	.name = "po-series",
	.baud = 115200,
	.styles = STYLE_NO_TERMINATOR | STYLE_BIT7 | STYLE_POWER_ONLY | STYLE_SILENT |
		  STYLE_ANSWERS_SETS | STYLE_HEX_REPLIES | STYLE_SIGNED_SHARPNESS | STYLES_OF_ALL,
	.tables = { keys },
	.receive = receive,
	.changed = changed,
	.read_reply = po_read_reply,
	.infer_styles = po_infer_styles,
};
