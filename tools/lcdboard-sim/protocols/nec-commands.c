// SPDX-License-Identifier: GPL-2.0
/* NEC's commands, each of which has a body of its own. */

#include <string.h>
#include <strings.h>

#include "nec.h"

#define NO_SIGNAL_CODE	0xb0
#define LAST_FIRMWARE	3
#define LOCK_FIELDS	14

enum lock {
	LOCK_KEYS,
	LOCK_REMOTE,
	LOCK_BOTH,
};

#define LOCK_MODE_CUSTOM	1
#define LOCK_MODE_ALL		2

/* @data is what follows the command's code. */
struct exchange {
	struct board *board;
	struct setting *setting;
	struct nec_body data;
	struct nec_body *reply;
};

/**
 * struct nec_command - one command
 * @code: how its body starts
 * @digits: how many follow
 * @key: the setting that counts it
 * @form: what it does to that
 * @run: carries it out, and writes the reply
 * @absent: the styles in which the display lacks it
 * @only: if set, the styles without which it does
 */
struct nec_command {
	const char *code;
	size_t digits;
	const char *key;
	enum form form;
	void (*run)(struct exchange *x);
	u64 absent;
	u64 only;
};

static int query(struct exchange *x)
{
	return board_query(x->board, x->setting, x->setting->cells);
}

static enum nec_result write_key(struct board *board, struct setting *setting, int value)
{
	return board_write(board, setting, setting->cells, value) == TAKEN ? NEC_DONE :
									     NEC_UNSUPPORTED;
}

static void power_status(struct exchange *x)
{
	nec_put(x->reply, "0200D600%04X%04X", NEC_OFF, nec_power_state(x->board, query(x)) & 0xffff);
}

static void power_control(struct exchange *x)
{
	const int state = nec_field(&x->data, 0, 4);
	const enum nec_result result =
		write_key(x->board, x->setting, state == NEC_ON ? 1 : state == NEC_OFF ? 0 : -1);

	if (result == NEC_DONE)
		board_put(x->board, "off_state", NEC_OFF);
	nec_put(x->reply, "%02XC203D6%04X", result, state);
}

static void store(struct exchange *x)
{
	if (board_run(x->board, x->setting))
		nec_put(x->reply, "000C");
}

/* Always 1080p: 67.5 kHz and 60 Hz, with both syncs positive. */
static void timing_report(struct exchange *x)
{
	nec_put(x->reply, "4E%s", query(x) ? "031A5E1770" : "8000000000");
}

static void put_text(struct exchange *x, const char *code)
{
	query(x);
	nec_put(x->reply, "%s", code);
	for (const char *letter = x->setting->string; *letter; letter++)
		nec_put(x->reply, "%02X", (u8)*letter);
}

static void serial_number(struct exchange *x)
{
	put_text(x, "C316");
}

static void model_name(struct exchange *x)
{
	put_text(x, "C317");
}

static void firmware(struct exchange *x)
{
	const int which = nec_field(&x->data, 0, 2);

	query(x);
	nec_put(x->reply, "CB02%02X%02X%s", which > LAST_FIRMWARE ? NEC_UNSUPPORTED : NEC_DONE, which,
		!which ? x->setting->string : which > LAST_FIRMWARE ? "" : "V1.005");
}

static void diagnosis(struct exchange *x)
{
	static const struct choice faults[] = {
		{ 0x70, "fault_power" }, { 0x80, "fault_fan" }, { 0x90, "fault_lamp" },
		{ 0xa1, "fault_temperature" }, { 0xe0, "fault_other" },
	};
	const int further_code = query(x);
	struct nec_body codes = {};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (board_get(x->board, faults[i].word))
			nec_put(&codes, "%02X", faults[i].value);
	if (further_code)
		nec_put(&codes, "%02X", further_code & 0xff);
	if (!board_get(x->board, "signal_present"))
		nec_put(&codes, "%02X", NO_SIGNAL_CODE);

	nec_put(x->reply, "A1%s", codes.len ? codes.text : "00");
}

static void list_inputs(struct exchange *x)
{
	const struct key *source = board_find(x->board, "source")->key;
	struct nec_body codes = {};

	query(x);
	for (const struct choice *input = source->choices; input->word; input++)
		if (board_takes(x->board, source, input->value, true))
			nec_put(&codes, "%02X", input->value);

	nec_put(x->reply, "CB0F00%02X%02zX%s", NEC_DONE, codes.len / 2, codes.text);
}

/* The key counts off, power save, standby. The wire counts power save, standby, off. */
static void read_power_save(struct exchange *x)
{
	const int value = query(x);

	nec_put(x->reply, "CB0B00%02X", (value >= 0 && value <= 2 ? (value + 2) % 3 : value) & 0xff);
}

static void write_power_save(struct exchange *x)
{
	const int mode = nec_field(&x->data, 0, 2);

	nec_put(x->reply, "CB0B01%02X", write_key(x->board, x->setting, mode > 2 ? -1 : (mode + 1) % 3));
}

/* The fields of the last write come back, with the mode of the lock as it is now. */
static void read_locks(struct exchange *x)
{
	struct nec_body last = {};
	int what, mode;

	nec_put(&last, "%-*s", LOCK_FIELDS, board_find(x->board, "lock_fields")->string);
	what = nec_field(x->data.len ? &x->data : &last, 0, 2);
	mode = nec_field(&last, 2, 2) == LOCK_MODE_CUSTOM ? LOCK_MODE_CUSTOM : LOCK_MODE_ALL;
	if (what < 0 || what > LOCK_BOTH)
		return;
	if (what == LOCK_REMOTE) {
		x->setting = board_find(x->board, "remote_lock");
		board_note(x->board, x->setting, FORM_QUERY);
	}

	nec_put(x->reply, "CB32%02X%02X%s", what, query(x) ? mode : 0, last.text + 4);
}

static void write_locks(struct exchange *x)
{
	const int what = nec_field(&x->data, 0, 2), mode = nec_field(&x->data, 2, 2);
	const int value = what > LOCK_BOTH || mode > LOCK_MODE_ALL ? -1 : !!mode;
	struct setting *remote = board_find(x->board, "remote_lock");
	enum nec_result result = NEC_DONE;

	if (what != LOCK_REMOTE)
		result = write_key(x->board, x->setting, value);
	if (what != LOCK_KEYS && result == NEC_DONE) {
		board_note(x->board, remote, FORM_SET);
		result = write_key(x->board, remote, value);
	}

	if (result == NEC_DONE)
		setting_store_string(board_find(x->board, "lock_fields"), x->data.text);
	nec_put(x->reply, "CB33%02X", result);
}

static const struct nec_command commands[] = {
	{ "01D6", 0, "power", FORM_QUERY, power_status },
	{ "C203D6", 4, "power", FORM_SET, power_control },
	{ "0C", 0, "store", FORM_RUN, store },
	{ "07", 0, "signal_present", FORM_QUERY, timing_report },
	{ "C216", 0, "serial", FORM_QUERY, serial_number },
	{ "C217", 0, "model_name", FORM_QUERY, model_name },
	{ "CA02", 2, "firmware", FORM_QUERY, firmware, STYLE_OLD_MODEL },
	{ "B1", 0, "faults", FORM_QUERY, diagnosis },
	{ "CA0F00", 0, "inputs", FORM_QUERY, list_inputs, STYLE_OLD_MODEL | STYLE_M_SERIES },
	{ "CA0B00", 0, "no_signal_off", FORM_QUERY, read_power_save, STYLE_OLD_MODEL },
	{ "CA0B01", 2, "no_signal_off", FORM_SET, write_power_save, STYLE_OLD_MODEL },
	{ "CA32", 0, "key_lock", FORM_QUERY, read_locks, .only = STYLE_M_SERIES },
	{ "CA32", 2, "key_lock", FORM_QUERY, read_locks, .only = STYLE_M_SERIES },
	{ "CA33", LOCK_FIELDS, "key_lock", FORM_SET, write_locks, .only = STYLE_M_SERIES },
};

static const struct nec_command *find_command(const struct nec_body *request)
{
	for (const struct nec_command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (request->len == strlen(c->code) + c->digits &&
		    !strncasecmp(request->text, c->code, strlen(c->code)))
			return c;

	return NULL;
}

bool nec_command_is_forbidden(const struct nec_body *request)
{
	const struct nec_command *c = find_command(request);
	const int state = nec_field(request, strlen("C203D6"), 4);

	return !c || (c->run == power_control && state != NEC_ON && state != NEC_OFF);
}

bool nec_command_is_power(const struct nec_body *request)
{
	const struct nec_command *c = find_command(request);

	return c && !strcmp(c->key, "power");
}

void nec_command(struct board *board, const struct nec_body *request, struct nec_body *reply)
{
	const struct nec_command *c = find_command(request);
	const u64 styles = board->chain->styles;
	struct exchange x = { .board = board, .reply = reply };

	if (!c || c->absent & styles || (c->only && !(c->only & styles)))
		return;

	x.setting = board_find(board, c->key);
	if (x.setting->quirks.lacked)
		return;

	board_note(board, x.setting, c->form);
	if (!board_get(board, "power") && !key_is(x.setting->key, "power") &&
	    !(c->form == FORM_QUERY && styles & STYLE_STANDBY_VALUES)) {
		board_refuse(board, x.setting, c->form);
		return;
	}

	nec_put(&x.data, "%s", request->text + strlen(c->code));
	c->run(&x);
}
