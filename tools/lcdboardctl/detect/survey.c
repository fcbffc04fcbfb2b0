// SPDX-License-Identifier: GPL-2.0
/* All queries go first, since one reply may tell what another means. */
#include <errno.h>
#include <limits.h>
#include <regex.h>

#include "board/models.h"
#include "survey.h"

/* The driver's first wait for a reply, and as much again for the wire and the closing silence. */
#define SLOW_EXCHANGE_MS 400
#define MAX_REPLY_MS 3000

static bool matches(const char *pattern, const char *value)
{
	char *whole __autofree = xasprintf("^(%s)$", pattern);
	regex_t regex;
	bool match;

	if (regcomp(&regex, whole, REG_EXTENDED | REG_ICASE | REG_NOSUB))
		return false;
	match = !regexec(&regex, value, 0, NULL, 0);
	regfree(&regex);
	return match;
}

static char *value_in_frame(const struct survey *survey, const struct lcdboard_request *request,
			    const struct bytes *reply)
{
	for (size_t len = 1; len <= reply->len; len++) {
		struct lcdboard_reply decoded = {};

		if (survey->model->protocol->decode(request, reply->data, len, &decoded))
			return decoded.refused ? xstrdup("NG") : xasprintf("%X", decoded.wire);
	}
	return xstrdup(reply->len ? " " : "");
}

/* Whether the value is a number, as the finding's control has it on the wire. */
static bool read_wire(const struct survey *survey, const struct finding *finding, u32 *wire)
{
	const struct lcdboard_control *control = finding->control;
	const bool decimal = survey->protocol->counts_in_decimal;

	if (!control || (survey->protocol->has_fixed_digits && control->digits &&
			 strlen(finding->value) != control->digits))
		return false;
	if (control->form == LCDBOARD_FORM_HEX) {
		*wire = strtoul(finding->value, NULL, decimal ? 10 : 16);
		return matches(decimal ? "[0-9]{1,5}" : "[0-9A-F]{1,5}", finding->value);
	}
	*wire = 0;
	for (const char *c = finding->value; *c; c++)
		*wire = *wire << 8 | *c;
	return true;
}

static bool read_value(const struct survey *survey, const struct finding *finding, s32 *value)
{
	u32 wire;

	return read_wire(survey, finding, &wire) &&
	       !lcdboard_value_from_wire(finding->control, wire, value) &&
	       !lcdboard_is_unnamed(finding->control, *value);
}

/* The verdict on a value that the check knows, or NULL. */
static const char *recognise(const struct survey *survey, const struct finding *finding)
{
	const struct known_value *values = finding->check->values;
	s32 value;

	if (!*finding->value)
		return NULL;
	if (finding->check->kind == CHECK_PROBE)
		return streq(finding->value, "1") ? AS_ASSUMED : NULL;
	if (!values->pattern)
		return read_value(survey, finding, &value) ? AS_ASSUMED : NULL;
	for (size_t i = 0; i < ARRAY_SIZE(finding->check->values) && values[i].pattern; i++)
		if (matches(values[i].pattern, finding->value))
			return values[i].verdict;
	return NULL;
}

/* What the board gave for the control with this role, or @fallback. */
static s32 value_of(const struct survey *survey, enum lcdboard_role role, s32 fallback)
{
	s32 value;

	for_each_finding(finding, survey)
		if (finding->check->role == role && finding->check->kind != CHECK_PROBE &&
		    read_value(survey, finding, &value))
			return value;
	return fallback;
}

static char *judge_top(const struct survey *survey, const struct finding *finding)
{
	const struct lcdboard_dimming *dimming = survey->model->dimming;
	u32 step, top = finding->control->max;

	if (!read_wire(survey, finding, &step))
		return NULL;
	if (dimming) {
		const s32 rate = value_of(survey, LCDBOARD_ROLE_DIMMING_RATE, LCDBOARD_PWM_MIN);

		top = value_of(survey, LCDBOARD_ROLE_DIMMING_MODE, dimming->assume_analog) ?
		      dimming->analog : dimming->pwm[(rate - LCDBOARD_PWM_MIN) / LCDBOARD_PWM_STEP];
	}
	if (step <= top)
		return xstrdup(AS_ASSUMED);
	return xasprintf("differs: use quirk %s=%u or higher; the table ends at %u",
			 lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX),
			 min(step, (u32)survey->model->protocol->max_step), top);
}

/* A "no" counts only from a board that says "yes" to something, and that lacks this command. */
static bool probe_misleads(const struct survey *survey, const struct finding *probe)
{
	bool says_yes = false;

	for_each_finding(other, survey) {
		if (!recognise(survey, other))
			continue;
		if (other->check->kind == CHECK_PROBE)
			says_yes = true;
		else if (probe->control && other->control == probe->control &&
			 streq(probe->value, "0"))
			return true;
	}
	return !says_yes;
}

static char *with_quirk(const struct finding *finding, enum lcdboard_quirk quirk)
{
	return xasprintf("%s: use quirk %s", *finding->value ? "differs" : "no answer",
			 lcdboard_quirk_name(quirk));
}

static bool is_prompt(const struct survey *survey)
{
	return survey->quickest_ms <= SLOW_EXCHANGE_MS + survey->allowance_ms;
}

static char *judge(const struct survey *survey, const struct finding *finding)
{
	const struct check *check = finding->check;
	const char *known = recognise(survey, finding);
	char *verdict = check->kind == CHECK_TOP ? judge_top(survey, finding) : NULL;

	if (verdict)
		return verdict;
	if (check->kind == CHECK_ECHO && known && !finding->echoed)
		return with_quirk(finding, LCDBOARD_NO_ECHO);
	if (check->kind == CHECK_SPEED && *finding->value) {
		if (is_prompt(survey))
			return xstrdup(AS_ASSUMED);
		return xasprintf("differs: use quirk %s=%lld", lcdboard_quirk_name(LCDBOARD_REPLY_MS),
				 min(2 * survey->quickest_ms, (long long)MAX_REPLY_MS));
	}
	if (known)
		return xstrdup(known);
	if (survey->remark)
		return xstrdup(*finding->value ? "differs: this is no valid reply" : "no answer");

	if (check->kind == CHECK_PROBE && probe_misleads(survey, finding))
		return with_quirk(finding, LCDBOARD_NO_PROBE);
	if (check->kind == CHECK_PROBE && !*finding->value)
		return xstrdup("no answer: the driver tries the command itself");
	if (check->quirk)
		return with_quirk(finding, __builtin_ctz(check->quirk));
	if (!*finding->value)
		return xasprintf("no answer%s%s", check->otherwise ? ": " : "", check->otherwise ?: "");
	return xasprintf("differs: %s", check->otherwise ?: "the driver fails a read of this value");
}

/* Returns false if the check does not apply to this board. */
static bool prepare(const struct survey *survey, struct finding *finding,
		    struct lcdboard_request *request)
{
	const struct check *check = finding->check;

	if (check->follows && !(survey->count && finding[-1].check == check - 1 &&
				recognise(survey, finding - 1)))
		return false;
	if (check->request)
		return (!check->control || lcdboard_find_control(survey->model, check->control)) &&
		       bytes_parse(&finding->request, check->request);

	finding->control = check->control ? lcdboard_find_control(survey->model, check->control) :
					    lcdboard_find_role(survey->model, check->role);
	if (!finding->control)
		return false;
	lcdboard_request_init(request, check->kind == CHECK_PROBE ? LCDBOARD_PROBE : LCDBOARD_GET,
			      finding->control);
	request->set_id = model_address(survey->model, survey->set_id);
	request->point = LCDBOARD_CURVE_POINTS - 1;
	survey->model->protocol->encode(request);
	memcpy(finding->request.data, request->bytes, request->len);
	finding->request.len = request->len;
	return true;
}

static int ask_once(struct survey *survey, struct finding *finding,
		    const struct lcdboard_request *request)
{
	struct bytes *reply = &finding->replies[finding->tries++];
	const long long start = now_ms();
	const int err = survey->ask(survey->context, &finding->request, reply);

	if (!err)
		survey->quickest_ms = min(survey->quickest_ms, now_ms() - start);
	free(finding->value);
	if (survey->protocol->take_value)
		finding->value = survey->protocol->take_value(&finding->request, reply,
							      &finding->echoed);
	else
		finding->value = value_in_frame(survey, request, reply);
	return err == -ETIMEDOUT ? 0 : err;
}

/* Whether the reply repeats another command than the request, as a late one does. */
static bool answers_another(const struct survey *survey, const struct finding *finding)
{
	const struct bytes *reply = &finding->replies[finding->tries - 1];

	return survey->protocol->answers_another && !recognise(survey, finding) &&
	       survey->protocol->answers_another(&finding->request, reply);
}

/* Why the latest check, and those that would follow, can say nothing about the firmware. */
static const char *reason_to_stop(const struct survey *survey)
{
	const struct finding *latest = &survey->finding[survey->count - 1];
	const bool readable = lcdboard_find_role(survey->model, LCDBOARD_ROLE_POWER)->get;

	if (readable && !value_of(survey, LCDBOARD_ROLE_POWER, 1) &&
	    (!*latest->value || streq(latest->value, "NG")))
		return "The board is in standby. Switch it on to check the rest.";
	if (answers_another(survey, latest))
		return "That reply belongs to an earlier query, so the rest is not checked. The board is slow: use quirk reply-ms=3000.";
	for_each_finding(finding, survey)
		if (recognise(survey, finding))
			return NULL;
	if (survey->count < CHECKS_FOR_LIFE)
		return NULL;
	if (survey->model->protocol->may_be_silent)
		return "No query was answered, so the rest is not checked. This board need not answer.";
	return "No query was answered, so the rest is not checked. Check the power, the cable and the baud rate. For a slow board, use quirk reply-ms=3000. For one that obeys but never answers, use quirk write-only.";
}

int survey_run(struct survey *survey)
{
	survey->protocol = protocol_of(survey->model);
	survey->quickest_ms = LLONG_MAX;
	if (!survey->protocol)
		return -EOPNOTSUPP;

	for (const struct check *check = survey->protocol->checks; check->what && !survey->remark;
	     check++) {
		struct lcdboard_request request = {};
		struct finding *finding;
		int err;

		survey->finding = xgrow(survey->finding, survey->count, sizeof(*finding));
		finding = &survey->finding[survey->count];
		*finding = (struct finding){ .check = check };
		if (!prepare(survey, finding, &request))
			continue;
		survey->count++;
		do {
			err = ask_once(survey, finding, &request);
		} while (!err && !*finding->value && finding->tries < SURVEY_TRIES);
		if (err)
			return err;
		survey->remark = reason_to_stop(survey);
	}
	for_each_finding(finding, survey)
		finding->verdict = judge(survey, finding);
	return 0;
}

bool survey_is_slow(const struct survey *survey)
{
	return survey->count && (answers_another(survey, &survey->finding[survey->count - 1]) ||
				 (survey->quickest_ms != LLONG_MAX && !is_prompt(survey)));
}

void survey_free(struct survey *survey)
{
	for_each_finding(finding, survey) {
		free(finding->value);
		free(finding->verdict);
	}
	free(survey->finding);
}
