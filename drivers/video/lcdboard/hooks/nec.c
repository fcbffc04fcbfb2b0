// SPDX-License-Identifier: GPL-2.0
/*
 * NEC's External Control: the values that take several requests, and the standby that is deaf.
 *
 * A refusal may mean "not on this model" or "not now", so nothing lasting is learnt from one.
 */

#include <linux/lcdboard/nec.h>
#include <linux/string.h>

#include "list.h"

#define FIRST_SENSOR	1
#define ECO_STANDBY	2
#define FIRST_UHD_INPUT	0x82
#define LAST_UHD_INPUT	0x86
#define WORD_BITS	16
#define ANY_CODE	.max = U16_MAX

static const struct lcdboard_control sensor = { NEC_SETTING(0x0278), ANY_CODE };
static const struct lcdboard_control standby_mode = { NEC_READING(0x029a), ANY_CODE };
static const struct lcdboard_control minutes_high = { NEC_READING(0x11fe), ANY_CODE };
static const struct lcdboard_control minutes_low = { NEC_READING(0x11ff), ANY_CODE };
static const struct lcdboard_control uhd_input = { NEC_SETTING(0x1106) };

/**
 * struct screen_mute - whether the display has that parameter; each member may be read at any time
 * @is_there: it has given its value
 * @is_absent: it has refused twice while it was on, so soft power is the light
 * @refused_at: when, in jiffies
 */
struct screen_mute {
	bool is_there;
	bool is_absent;
	unsigned long refused_at;
};

/* Mode 3 locks some of the keys. */
static const struct lcdboard_word lock[] = { { "0", 1 }, { "1", 2 }, { } };
static const struct lcdboard_word lock_replies[] = { { "1", 3 }, { } };
/* Without a signal, mode 0 saves power until it is back, and mode 1 switches off. */
static const struct lcdboard_word power_save[] = { { "0", 2 }, { "1", 0 }, { } };
static const struct lcdboard_word power_save_replies[] = { { "1", 1 }, { } };

/* What newer displays have in place of the table's control of the same name. */
static const struct lcdboard_control newer_forms[] = {
	{ "osd/key_lock", NEC_SETTING(0x116a), .kind = LCDBOARD_SWITCH, .words = lock,
	  .replies = lock_replies },
	{ "osd/ir_lock", NEC_SETTING(0x10d4), .kind = LCDBOARD_SWITCH, .words = lock,
	  .replies = lock_replies },
	{ "auto_power_off", .get = "ACA0B00 CB0B00vv", .set = "ACA0B01vv CB0B01rr",
	  .kind = LCDBOARD_SWITCH, .words = power_save, .replies = power_save_replies },
};

static const struct lcdboard_control *newer_form(const struct lcdboard_control *control)
{
	for (size_t i = 0; i < ARRAY_SIZE(newer_forms); i++)
		if (!strcmp(newer_forms[i].name, control->name))
			return &newer_forms[i];

	return NULL;
}

/*
 * Return: a parameter's code; -EOPNOTSUPP if the display says that it has none, as opposed to
 * being busy; or an error of lcdboard_send().
 */
static int ask(struct lcdboard_job *job, const struct lcdboard_control *control,
	       enum lcdboard_retry retry)
{
	struct lcdboard_reply reply = { };
	struct lcdboard_request request;
	int ret;

	lcdboard_request_init(&request, LCDBOARD_GET, control);
	ret = lcdboard_send(job, &request, &reply, retry);
	if (ret == -EREMOTEIO && !reply.is_busy)
		return -EOPNOTSUPP;

	return ret ?: (int)reply.wire;
}

/* Which sensor is read is a state of the display, which another program may have changed. */
static int choose_sensor(struct lcdboard_job *job, enum lcdboard_retry retry)
{
	const int chosen = ask(job, &sensor, retry);
	struct lcdboard_request request;

	if (chosen == FIRST_SENSOR || chosen == -EOPNOTSUPP)
		return 0;
	if (chosen < 0)
		return chosen;

	lcdboard_request_init(&request, LCDBOARD_SET, &sensor);
	lcdboard_request_set_value(&request, FIRST_SENSOR);

	return lcdboard_send(job, &request, &(struct lcdboard_reply){ }, retry);
}

/* Return: the time of use in minutes, which newer displays give in two words; or as ask(). */
static int ask_minutes(struct lcdboard_job *job, enum lcdboard_retry retry)
{
	int high, low;

	high = ask(job, &minutes_high, retry);
	if (high < 0)
		return high;
	low = ask(job, &minutes_low, retry);

	/* The low word may just have carried over into the high one. */
	if (!low)
		high = ask(job, &minutes_high, retry);
	if (low < 0 || high < 0)
		return min(low, high);

	return high <= S32_MAX >> WORD_BITS ? high << WORD_BITS | low : -EREMOTEIO;
}

/* Return: the index of the word that a control holds, or as ask(). */
static int ask_word(struct lcdboard_job *job, const struct lcdboard_control *control,
		    enum lcdboard_retry retry)
{
	const int code = ask(job, control, retry);
	s32 index;

	if (code < 0)
		return code;

	return lcdboard_value_from_wire(control, code, &index) ? -EREMOTEIO : index;
}

/* ECO standby closes the network port, whatever that port's own setting is. */
static int ask_stays_open(struct lcdboard_job *job, const struct lcdboard_control *control,
			  enum lcdboard_retry retry)
{
	const int mode = ask(job, &standby_mode, retry);

	if (mode == ECO_STANDBY)
		return false;

	return mode < 0 && mode != -EOPNOTSUPP ? mode : ask_word(job, control, retry);
}

/* Fill in @value with the @result of one of the functions above. Return: 0, or the errno for a user. */
static int take_result(int result, struct lcdboard_value *value)
{
	if (result < 0)
		return result == -EOPNOTSUPP ? -EREMOTEIO : result;
	value->number = result;

	return 0;
}

static int nec_query(struct lcdboard_job *job, const struct lcdboard_control *control,
		     struct lcdboard_value *value, enum lcdboard_retry retry)
{
	int ret;

	if (control->role == LCDBOARD_ROLE_STAYS_OPEN)
		return take_result(ask_stays_open(job, control, retry), value);
	if (control->role == LCDBOARD_ROLE_TEMPERATURE)
		return choose_sensor(job, retry) ?: lcdboard_query(job, control, value, retry);
	if (!strcmp(control->name, "info/runtime_minutes")) {
		ret = ask_minutes(job, retry);
		if (ret != -EOPNOTSUPP)
			return take_result(ret, value);
	}

	ret = lcdboard_query(job, control, value, retry);
	if (ret == -EREMOTEIO && newer_form(control))
		return take_result(ask_word(job, newer_form(control), retry), value);

	return ret;
}

/* Send a source as this @code of the parameter @form, and confirm it as the table's @control. */
static int send_input(struct lcdboard_job *job, const struct lcdboard_control *control,
		      const struct lcdboard_value *value, const struct lcdboard_control *form, u16 code)
{
	struct lcdboard_control input = *control;

	input.prefix = form->prefix;
	input.opcode = form->opcode;

	return lcdboard_send_code(job, &input, value->number, code, LCDBOARD_RETRY) ?:
	       lcdboard_confirm_value(job, control, value, LCDBOARD_RETRY);
}

/* The display has refused a source. Its model may have another code for that, or another parameter. */
static int send_input_otherwise(struct lcdboard_job *job, const struct lcdboard_control *control,
				const struct lcdboard_value *value)
{
	const u32 code = lcdboard_value_to_wire(control, value->number);
	const struct lcdboard_word *other = NULL;
	int ret = -EREMOTEIO;

	while (ret == -EREMOTEIO && (other = lcdboard_other_code(control, value->number, other)))
		ret = send_input(job, control, value, control, other->wire);
	if (ret == -EREMOTEIO && code >= FIRST_UHD_INPUT && code <= LAST_UHD_INPUT)
		ret = send_input(job, control, value, &uhd_input, code);

	return ret;
}

static int nec_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			  const struct lcdboard_value *value, enum lcdboard_op op,
			  enum lcdboard_retry retry)
{
	const int ret = lcdboard_send_value(job, control, value, op, retry);

	if (ret != -EREMOTEIO || lcdboard_standby_assumed(job->board))
		return ret;
	if (control->role == LCDBOARD_ROLE_SOURCE)
		return send_input_otherwise(job, control, value);

	return newer_form(control) ? lcdboard_send_value(job, newer_form(control), value, op, retry) : ret;
}

static bool is_time_to_ask(struct lcdboard *board, const struct screen_mute *mute)
{
	if (READ_ONCE(mute->is_there) || lcdboard_quirk(board, LCDBOARD_WRITE_ONLY) ||
	    lcdboard_status(board) == LCDBOARD_OFFLINE || lcdboard_standby_assumed(board) ||
	    lcdboard_settling_ms(board))
		return false;

	return !READ_ONCE(mute->is_absent) ||
	       jiffies - READ_ONCE(mute->refused_at) >= msecs_to_jiffies(LCDBOARD_TRY_AGAIN_MS);
}

/* Old models have no screen mute. In standby every model refuses it, so the power is asked between. */
static int nec_check(struct lcdboard_job *job, const struct lcdboard_control *control,
		     const struct lcdboard_value *value)
{
	struct lcdboard *board = job->board;
	struct screen_mute *mute = board->hook_state;
	int ret;

	if (control->role != LCDBOARD_ROLE_LIGHT)
		return 0;

	if (is_time_to_ask(board, mute)) {
		ret = ask(job, control, LCDBOARD_RETRY);
		if (ret == -EOPNOTSUPP && !READ_ONCE(mute->is_absent))
			ret = ask_word(job, board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_RETRY) == 1 ?
			      ask(job, control, LCDBOARD_RETRY) : -EREMOTEIO;

		if (ret >= 0 || ret == -EOPNOTSUPP) {
			WRITE_ONCE(mute->refused_at, jiffies);
			WRITE_ONCE(mute->is_absent, ret < 0);
			WRITE_ONCE(mute->is_there, ret >= 0);
		} else if (ret != -EREMOTEIO) {
			return ret;
		}
	}

	return READ_ONCE(mute->is_absent) ? -EOPNOTSUPP : 0;
}

/* That it is absent stays known, or a display that comes back in standby could not be lit. */
static void nec_forget(struct lcdboard *board)
{
	struct screen_mute *mute = board->hook_state;

	WRITE_ONCE(mute->is_there, false);
}

/* In ECO standby a display hears nothing on any port, and cuts off the chain behind it. */
static int nec_check_standby(struct lcdboard_job *job)
{
	int mode;

	if (lcdboard_quirk(job->board, LCDBOARD_WRITE_ONLY))
		return 0;

	mode = ask(job, &standby_mode, LCDBOARD_RETRY);
	if (mode != ECO_STANDBY)
		return mode == -EOPNOTSUPP ? 0 : min(mode, 0);

	dev_warn_ratelimited(&job->board->dev, "no standby: nothing could end it, since the display's standby mode is ECO\n");

	return -ENOLINK;
}

const struct lcdboard_hooks lcdboard_nec_hooks = {
	.state_size = sizeof(struct screen_mute),
	.forget = nec_forget,
	.check = nec_check,
	.check_standby = nec_check_standby,
	.query = nec_query,
	.send_value = nec_send_value,
};
