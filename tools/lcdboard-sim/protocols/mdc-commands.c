// SPDX-License-Identifier: GPL-2.0
/* What an MDC request does to a display, and the data of its ACK. */

#include <string.h>

#include "mdc.h"

#define NO_AUDIO	0xff
#define SERIAL_BYTES	18
#define DVI		0x18

/* The fields of the error status. */
#define FAULT		1
#define SENSOR_NONE	0
#define SENSOR_GOOD	2
#define SYNC_APP	2

/* Each socket's own code, and the one that is only ever reported for it. */
static const u8 reported_inputs[][2] = {
	{ 0x21, 0x22 }, { 0x23, 0x24 }, { 0x31, 0x32 }, { 0x33, 0x34 }, { DVI, 0x1f },
};

static bool is_any(const struct key *key, const char *const *names)
{
	while (*names && !key_is(key, *names))
		names++;

	return *names;
}

#define IS_ANY(key, ...) is_any(key, (const char *const[]){ __VA_ARGS__, NULL })

struct setting *mdc_find(const struct board *board, const struct mdc_request *request)
{
	for_each_setting(setting, board) {
		const struct key *key = setting->key;

		if (key->forms && key->code == request->command &&
		    (!key->selector || (request->len && request->data[0] == key->selector)))
			return setting;
	}

	return NULL;
}

bool mdc_is_query(const struct key *key, const struct mdc_request *request)
{
	return request->len == !!key->selector;
}

static size_t width_of(const struct board *board, const struct key *key)
{
	if (key_is(key, "runtime") && board->chain->styles & STYLE_OLD_MODEL)
		return 2;

	return max(key->digits / 2, 1);
}

/* The value of a write as it is on the wire, or -1 if there is too little data. */
static int written_value(const struct board *board, const struct key *key,
			 const struct mdc_request *request)
{
	const size_t first = !!key->selector, end = first + width_of(board, key);
	int value = 0;

	if (request->len < end)
		return -1;
	for (size_t i = first; i < end; i++)
		value = value << 8 | request->data[i];

	return value;
}

/* From the key's value to the wire's, or back. */
static int invert(const struct key *key, int value)
{
	return key->flags & KEY_INVERTED && (value == 0 || value == 1) ? !value : value;
}

/* From a reported value to the key's. */
int mdc_plain_value(const struct key *key, int value)
{
	for (size_t i = 0; key_is(key, "source") && i < ARRAY_SIZE(reported_inputs); i++)
		if (value == reported_inputs[i][1])
			return reported_inputs[i][0];

	return invert(key, value);
}

bool mdc_is_forbidden(const struct board *board, const struct mdc_request *request)
{
	const struct setting *setting = mdc_find(board, request);
	const struct key *key;
	int value;

	if (!setting)
		return request->len;

	key = setting->key;
	if (mdc_is_query(key, request))
		return false;

	value = written_value(board, key, request);

	return !(key->forms & FORM_SET) || request->len != !!key->selector + width_of(board, key) ||
	       key_is(key, "control_port") || (key_is(key, "power") && value == MDC_RESTART) ||
	       (key_is(key, "energy_saving") && value == MDC_PICTURE_OFF) ||
	       (key_is(key, "source") && mdc_plain_value(key, value) != value);
}

/* What the display says for a value of a key. */
static int reported(const struct board *board, const struct setting *setting, int value)
{
	const struct key *key = setting->key;
	const u64 styles = board->chain->styles;

	if (setting->quirks.forced)
		return invert(key, value);
	if (styles & STYLE_NO_SPEAKERS && IS_ANY(key, "volume", "mute"))
		return NO_AUDIO;
	if (key_is(key, "mute") && !board_get(board, "power"))
		return 1;

	if (styles & STYLE_PC_CODES && key_is(key, "source"))
		for (size_t i = 0; i < ARRAY_SIZE(reported_inputs); i++)
			if (value == reported_inputs[i][0])
				return reported_inputs[i][1];

	return invert(key, value);
}

static void put(struct mdc_data *data, unsigned int value, size_t width)
{
	while (width--)
		data->bytes[data->len++] = value >> (8 * width);
}

static void put_status(struct board *board, struct mdc_data *data)
{
	static const char *const fields[] = { "power", "volume", "mute", "source", "scaling" };

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		const struct setting *field = board_find(board, fields[i]);

		put(data, reported(board, field, field->quirks.forced ? field->quirks.forced_value :
								       field->cells->value), 1);
	}
	put(data, 0, 2);
}

static bool plays_app(const struct board *board)
{
	const int source = board_get(board, "source");

	return source == MDC_MAGICINFO || source == MDC_MAGICINFO_S;
}

/* In standby it reports faults that are not there, as old models do. */
static void put_faults(struct board *board, struct mdc_data *data)
{
	static const u8 sensor_codes[] = { SENSOR_GOOD, FAULT, SENSOR_NONE };
	const bool on = board_get(board, "power");

	put(data, on ? board_get(board, "fault_lamp") : FAULT, 1);
	put(data, board_get(board, "fault_temperature"), 1);
	put(data, sensor_codes[board_get(board, "fault_sensor")], 1);
	put(data, !on ? FAULT : plays_app(board) ? SYNC_APP : !board_get(board, "signal_present"), 1);
	put(data, board_get(board, "temperature"), 1);
	put(data, on ? board_get(board, "fault_fan") : FAULT, 1);
}

/* A number that changes whenever the status or the error status does. */
int mdc_status(struct board *board)
{
	struct mdc_data data = {};
	u32 hash = 0;

	put_status(board, &data);
	put_faults(board, &data);
	for (size_t i = 0; i < data.len; i++)
		hash = hash * 257 + data.bytes[i];

	return hash >> 1;
}

static void put_value(struct board *board, const struct setting *setting, int value,
		      struct mdc_data *data)
{
	const struct key *key = setting->key;

	if (key->selector)
		put(data, key->selector, 1);

	if (key_is(key, "status")) {
		put_status(board, data);
	} else if (key_is(key, "faults")) {
		put_faults(board, data);
	} else if (key->string) {
		data->len = strlen(setting->string);
		memcpy(data->bytes, setting->string, data->len);
		if (key_is(key, "serial"))
			data->len = max(data->len, SERIAL_BYTES);
	} else {
		put(data, reported(board, setting, value), width_of(board, key));
	}
}

static bool works_in_standby(const struct board *board, const struct key *key, enum form form)
{
	return IS_ANY(key, "status", "power", "safety_lock", "remote_lock", "all_lock") ||
	       (board->chain->styles & STYLE_STANDBY_VALUES && form == FORM_QUERY && !key->string);
}

/* Whether the display's state makes it answer NAK. */
static bool blocks(const struct board *board, const struct key *key, enum form form)
{
	const struct chain *chain = board->chain;
	const bool wall = board_get(board, "wall_enable");

	if (!board_get(board, "power") && !works_in_standby(board, key, form))
		return true;
	if (IS_ANY(key, "wall_mode", "wall_layout"))
		return !wall;
	if (key_is(key, "scaling"))
		return wall;
	if (key_is(key, "pip_mode"))
		return wall || plays_app(board);
	if (IS_ANY(key, "brightness", "contrast", "sharpness", "saturation", "hue"))
		return chain->styles & STYLE_INPUT_CONTROLS && plays_app(board);
	if (form != FORM_SET)
		return false;

	if (key_is(key, "backlight"))
		return chain->styles & STYLE_SAVING_BLOCKS && board_get(board, "energy_saving");
	if (key_is(key, "backlight_on"))
		return chain->specials & SPECIAL_WALL_STAYS_LIT && wall;

	return chain->styles & STYLE_NO_SPEAKERS && IS_ANY(key, "volume", "mute");
}

/* The display's control service starts anew with it. */
static void drop_connection(struct chain *chain)
{
	chain->hangs_up |= !!(chain->specials & SPECIAL_OWN_PORT);
}

/* False for a NAK. Data beyond the value is ignored. */
bool mdc_execute(struct board *board, struct setting *setting, const struct mdc_request *request,
		 struct mdc_data *reply)
{
	struct chain *chain = board->chain;
	const struct key *key = setting->key;
	const enum form form = mdc_is_query(key, request) ? FORM_QUERY : FORM_SET;
	const int value = written_value(board, key, request);
	const bool was_on = board_get(board, "power");

	if (setting->quirks.lacked || !(key->forms & form))
		return false;

	board_note(board, setting, form);
	if (blocks(board, key, form)) {
		board_refuse(board, setting, form);
		return false;
	}

	if (form == FORM_QUERY) {
		put_value(board, setting, board_query(board, setting, setting->cells), reply);
		return true;
	}

	if (key_is(key, "power") && value == MDC_RESTART) {
		board_run(board, board_find(board, "restart"));
		drop_connection(chain);
		put(reply, value, 1);
		return true;
	}

	if (board_write(board, setting, setting->cells, invert(key, value)) != TAKEN &&
	    !(chain->styles & STYLE_UNCHANGED))
		return false;
	if (!was_on && board_get(board, "power"))
		drop_connection(chain);

	put_value(board, setting, setting->cells->value, reply);

	return true;
}
