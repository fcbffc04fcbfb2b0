// SPDX-License-Identifier: GPL-2.0
/* Judge the signal that a board measures, and tell userspace once for each change of it. */

#include <linux/kobject.h>

#include "display.h"

/* A signal that changes while it is being read gives values of two timings. */
#define MEASURE_TRIES	3

bool lcdboard_signal_is_measured(const struct lcdboard *board)
{
	return lcdboard_find_control(board->model, "signal/width");
}

static int get(struct lcdboard *board, const char *name, enum lcdboard_age age, s32 *value)
{
	return lcdboard_control_get(board, lcdboard_find_control(board->model, name), age, value);
}

/* A firmware that lacks this row, or a reply that leaves it out, is no reason to fail. */
static int get_or(struct lcdboard *board, const char *name, enum lcdboard_age age, s32 *value,
		  s32 fallback)
{
	int ret = get(board, name, age, value);

	if (ret != -EOPNOTSUPP && ret != -EREMOTEIO)
		return ret;

	*value = fallback;
	return 0;
}

static int measure_once(struct lcdboard *board, enum lcdboard_age age,
			struct lcdboard_signal *signal)
{
	s32 on, live, width, height, line_hz, refresh_millihz, interlaced;
	int ret;

	*signal = (struct lcdboard_signal){ };

	/* A board in standby may answer nothing else. */
	ret = lcdboard_control_get(board, board->roles[LCDBOARD_ROLE_POWER], age, &on);
	if (ret || !on)
		return ret;

	/* Word 0 is "none". */
	ret = get_or(board, "signal/source", age, &live, 1) ?: get(board, "signal/width", age, &width);
	if (ret || !live || !width)
		return ret;

	ret = get(board, "signal/height", age, &height) ?:
	      get(board, "signal/line_rate_hz", age, &line_hz) ?:
	      get(board, "signal/refresh_millihz", age, &refresh_millihz) ?:
	      get_or(board, "signal/interlaced", age, &interlaced, 0) ?:
	      lcdboard_display_source(board, age, &signal->source);
	if (ret)
		return ret;

	signal->rates = (struct lcdboard_rates) {
		.width = width,
		.height = height,
		.line_hz = line_hz,
		.refresh_millihz = refresh_millihz,
		.interlaced = interlaced,
	};
	return 0;
}

static const char *judge(struct lcdboard *board, const struct lcdboard_signal *signal,
			 char *why, size_t size)
{
	struct lcdboard_sink sink = lcdboard_display_wired(board);

	if (!signal->rates.width) {
		scnprintf(why, size, "the board sees no signal on this source, or is in standby");
		return "none";
	}

	sink.source = signal->source;
	return lcdboard_verdict_name(lcdboard_judge_rates(&sink, &signal->rates, why, size));
}

static bool same_signal(const struct lcdboard_signal *a, const struct lcdboard_signal *b)
{
	return a->source == b->source && a->rates.interlaced == b->rates.interlaced &&
	       a->rates.width == b->rates.width && a->rates.height == b->rates.height &&
	       a->rates.line_hz == b->rates.line_hz &&
	       a->rates.refresh_millihz == b->rates.refresh_millihz;
}

/* The first measurement is a change only if the board's news led to it. */
static void record(struct lcdboard *board, const struct lcdboard_signal *signal, int news)
{
	struct lcdboard_display *display = board->display;
	char variable[32];
	char *environment[2] = { variable, NULL };
	bool changed = false;

	mutex_lock(&display->lock);
	if (news == atomic_read(&display->signal_news)) {
		changed = display->has_signal ? !same_signal(&display->signal, signal) : news;
		display->signal = *signal;
		display->has_signal = true;
	}
	mutex_unlock(&display->lock);
	if (!changed)
		return;

	snprintf(variable, sizeof(variable), "LCDBOARD_SIGNAL=%s", judge(board, signal, NULL, 0));
	lcdboard_notify_verdict(board);
	kobject_uevent_env(&board->dev.kobj, KOBJ_CHANGE, environment);
}

static int measure(struct lcdboard *board, enum lcdboard_age age, struct lcdboard_signal *signal)
{
	const atomic_t *counter = &board->display->signal_news;
	int tries = MEASURE_TRIES, news, ret;

	do {
		news = atomic_read(counter);
		ret = measure_once(board, age, signal);
		if (ret)
			return ret;
		/* What was just read is fresh, unless the news dropped it. */
		age = LCDBOARD_ANY_AGE;
	} while (news != atomic_read(counter) && --tries);

	record(board, signal, news);
	return 0;
}

/**
 * lcdboard_signal_judge() - judge the present signal, asking the board if need be
 * @board: a board that measures its signal
 * @verdict: gets the verdict's name, or "none"
 * @why: gets its reason
 * @size: of @why, or 0
 *
 * Return: 0, or the errno of a read.
 */
int lcdboard_signal_judge(struct lcdboard *board, const char **verdict, char *why, size_t size)
{
	struct lcdboard_signal signal;
	int ret = measure(board, LCDBOARD_ONE_INTERVAL, &signal);

	if (!ret)
		*verdict = judge(board, &signal, why, size);

	return ret;
}

void lcdboard_signal_work(struct work_struct *work)
{
	struct lcdboard *board = container_of(work, struct lcdboard_display, signal_work)->board;
	struct lcdboard_signal signal;

	/* Without a measurement, whoever waits must find out for themselves. */
	if (lcdboard_status(board) != LCDBOARD_ONLINE || measure(board, LCDBOARD_ANY_AGE, &signal))
		lcdboard_notify_verdict(board);
}

/* A value that the verdict depends on has changed, or may have. This must not wait for the wire. */
void lcdboard_signal_news(struct lcdboard *board)
{
	if (!lcdboard_signal_is_measured(board))
		return;

	atomic_inc(&board->display->signal_news);

	/* With polling off, the driver sends nothing that nobody asked for. */
	if (READ_ONCE(board->polling.interval_ms))
		queue_work(lcdboard_wq, &board->display->signal_work);
	else
		lcdboard_notify_verdict(board);
}
