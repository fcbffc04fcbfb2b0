// SPDX-License-Identifier: GPL-2.0
/* What a monitor does on each request, and what it answers. */

#include <linux/errno.h>
#include <linux/lcdboard/ddc.h>

static int get_number(struct lcdboard_monitor *monitor, u8 code, s32 *number)
{
	struct lcdboard_vcp_feature feature;
	char text[LCDBOARD_TEXT_MAX + 1];

	if (!lcdboard_vcp_find(monitor->model, code, &feature))
		return -ENODATA;

	return monitor->ops->get(monitor, feature.control, number, text);
}

static u16 read_common(struct lcdboard_monitor *monitor, const struct lcdboard_vcp_feature *feature)
{
	if (feature->code == VCP_NEW_VALUE)
		return monitor->ops->changed(monitor, false) ? VCP_CHANGES : VCP_NO_CHANGES;
	if (feature->code == VCP_ACTIVE_CONTROL)
		return monitor->ops->changed(monitor, true);

	return feature->constant;
}

static int read_feature(struct lcdboard_monitor *monitor,
			const struct lcdboard_vcp_feature *feature,
			struct lcdboard_vcp_reading *reading)
{
	struct lcdboard_control narrowed;
	const struct lcdboard_vcp_feature told = { feature->code, &narrowed };
	char text[LCDBOARD_TEXT_MAX + 1] = "";
	s32 number = 0;
	int ret;

	if (!feature->control) {
		*reading = (struct lcdboard_vcp_reading){ .value = read_common(monitor, feature) };
		return 0;
	}

	ret = monitor->ops->get(monitor, feature->control, &number, text);
	if (ret)
		return ret;

	narrowed = *feature->control;
	if (monitor->ops->max)
		narrowed.max = monitor->ops->max(monitor, feature->control);

	return lcdboard_vcp_encode(&told, number, text, reading) ? 0 : -ENODATA;
}

static int answer_get(struct lcdboard_monitor *monitor, u8 code, struct lcdboard_ddc_reply *reply)
{
	struct lcdboard_vcp_feature feature;
	struct lcdboard_vcp_reading reading;
	bool momentary = false;
	int ret = -ENODATA;

	if (lcdboard_vcp_find(monitor->model, code, &feature)) {
		momentary = feature.control && (feature.control->flags & LCDBOARD_ACTION);
		ret = read_feature(monitor, &feature, &reading);
	}
	if (ret && ret != -ENODATA)
		return ret;

	lcdboard_ddc_reply_vcp(reply, code, momentary, ret ? NULL : &reading);

	return 0;
}

/* A Set has no reply, so one that cannot be obeyed is ignored: the host reads back to see. */
static int obey_set(struct lcdboard_monitor *monitor, u8 code, u16 value)
{
	struct lcdboard_vcp_feature feature;
	s32 number = 0;

	if (code == VCP_NEW_VALUE && value == VCP_NO_CHANGES) {
		while (monitor->ops->changed(monitor, true))
			;
		return 0;
	}

	if (!lcdboard_vcp_find(monitor->model, code, &feature) ||
	    !lcdboard_vcp_is_writable(&feature))
		return 0;

	if (lcdboard_vcp_is_mirror(code)) {
		const int ret = get_number(monitor, code, &number);

		if (ret)
			return ret == -ENODATA ? 0 : ret;
	}

	if (!lcdboard_vcp_decode(&feature, value, &number))
		return 0;

	return monitor->ops->set(monitor, feature.control, number);
}

static int answer_timing(struct lcdboard_monitor *monitor, struct lcdboard_ddc_reply *reply)
{
	s32 line_rate_hz = 0, refresh_millihz = 0;
	const int ret = get_number(monitor, VCP_H_FREQUENCY, &line_rate_hz) ?:
			get_number(monitor, VCP_V_FREQUENCY, &refresh_millihz);

	if (ret && ret != -ENODATA)
		return ret;

	if (ret)
		lcdboard_ddc_reply_null(reply);
	else
		lcdboard_ddc_reply_timing(reply, line_rate_hz, refresh_millihz);

	return 0;
}

static void answer_capabilities(const struct lcdboard_model *model, u16 offset,
				struct lcdboard_ddc_reply *reply)
{
	char fragment[LCDBOARD_DDC_FRAGMENT_MAX];
	const size_t len = lcdboard_ddc_capabilities(model, offset, fragment, sizeof(fragment));

	lcdboard_ddc_reply_fragment(reply, offset, fragment, len);
}

/**
 * lcdboard_ddc_answer() - carry out a request
 * @monitor: the board
 * @request: from lcdboard_ddc_parse()
 * @reply: the result; it is empty after a failure, and if the request has none
 *
 * Return: 0, or the errno of the monitor's get() or set().
 */
int lcdboard_ddc_answer(struct lcdboard_monitor *monitor,
			const struct lcdboard_ddc_request *request,
			struct lcdboard_ddc_reply *reply)
{
	reply->len = 0;

	switch (request->op) {
	case LCDBOARD_DDC_GET:
		return answer_get(monitor, request->code, reply);
	case LCDBOARD_DDC_SET:
		return obey_set(monitor, request->code, request->value);
	case LCDBOARD_DDC_TIMING:
		return answer_timing(monitor, reply);
	case LCDBOARD_DDC_CAPABILITIES:
		answer_capabilities(monitor->model, request->value, reply);
		return 0;
	case LCDBOARD_DDC_SAVE:
		/* A board stores a setting as it takes it, or else the driver tells it to. */
		return 0;
	default:
		lcdboard_ddc_reply_null(reply);
		return 0;
	}
}
