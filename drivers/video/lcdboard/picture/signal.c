// SPDX-License-Identifier: GPL-2.0
/* Judge the signal that a board measures, and send one event for each change of it. */

#include "private.h"

/* A signal that changes while it is being read gives values of two timings. */
#define MAX_TRIES	3

static int get(struct lcdboard *board, const char *name, enum lcdboard_age age, s32 *value)
{
	return lcdboard_read_number(&LCDBOARD_JOB(board), lcdboard_find_control(board->model, name),
				    age, value);
}

/* A firmware that lacks this control, or a reply that leaves it out, is no reason to fail. */
static int get_or(struct lcdboard *board, const char *name, enum lcdboard_age age, s32 *value,
		  s32 fallback)
{
	int ret = get(board, name, age, value);

	if (ret != -EOPNOTSUPP && ret != -EREMOTEIO)
		return ret;

	*value = fallback;
	return 0;
}

/* The source that is shown. Return: 0, or an errno with @source untouched. */
int lcdboard_picture_source(struct lcdboard *board, enum lcdboard_age age,
			    enum lcdboard_source *source)
{
	const struct lcdboard_control *control = board->roles[LCDBOARD_ROLE_SOURCE];
	s32 word;
	int ret = control ? lcdboard_read_number(&LCDBOARD_JOB(board), control, age, &word) : -ENODATA;

	if (ret)
		return ret;
	if (lcdboard_is_unnamed(control, word))
		return -ENODATA;

	return lcdboard_sink_parse_source(control->words[word].name, source) ? 0 : -ENODATA;
}

static int measure_once(struct lcdboard *board, enum lcdboard_age age,
			struct lcdboard_signal *signal)
{
	s32 on, live, width, height, line_hz, refresh_millihz, interlaced;
	int ret;

	*signal = (struct lcdboard_signal){ };

	/* A board in standby may answer nothing else. */
	ret = get(board, board->roles[LCDBOARD_ROLE_POWER]->name, age, &on);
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
	      lcdboard_picture_source(board, age, &signal->source);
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
	struct lcdboard_sink sink = lcdboard_picture_get(board).sink;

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

/* @events is the count when the measurement began. The first is a change only after an event. */
static void record(struct lcdboard *board, const struct lcdboard_signal *signal, int events)
{
	struct lcdboard_picture *picture = board->picture;
	bool changed = false;

	scoped_guard(mutex, &picture->lock) {
		if (events == atomic_read(&picture->events)) {
			changed = picture->has_signal ? !same_signal(&picture->signal, signal) : events;
			picture->signal = *signal;
			picture->has_signal = true;
		}
	}

	if (changed)
		lcdboard_notify(board, LCDBOARD_EVENT_SIGNAL, judge(board, signal, NULL, 0));
}

static int measure(struct lcdboard *board, enum lcdboard_age age, struct lcdboard_signal *signal)
{
	const atomic_t *counter = &board->picture->events;
	int tries = MAX_TRIES, events, ret;

	do {
		events = atomic_read(counter);
		ret = measure_once(board, age, signal);
		if (ret)
			return ret;
		/* What was just read is fresh, unless the event dropped it from the cache. */
		age = LCDBOARD_ANY_AGE;
	} while (events != atomic_read(counter) && --tries);

	record(board, signal, events);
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

static void lcdboard_signal_work(struct work_struct *work)
{
	struct lcdboard *board = container_of(work, struct lcdboard_picture, work)->board;
	struct lcdboard_signal signal;

	/* With polling off, the driver sends nothing that nobody asked for. */
	if (!lcdboard_poll_interval(board) || lcdboard_status(board) != LCDBOARD_ONLINE ||
	    measure(board, LCDBOARD_ANY_AGE, &signal))
		lcdboard_notify(board, LCDBOARD_EVENT_SIGNAL, NULL);
}

static int lcdboard_signal_event(struct notifier_block *listener, unsigned long event, void *data)
{
	struct lcdboard_picture *picture = container_of(listener, struct lcdboard_picture, listener);
	const struct lcdboard_control *control = data;

	if (event == LCDBOARD_EVENT_VALUE &&
	    (control->role == LCDBOARD_ROLE_SOURCE || control->role == LCDBOARD_ROLE_POWER ||
	     (control->groups & LCDBOARD_G_SIGNAL))) {
		atomic_inc(&picture->events);
		queue_work(lcdboard_wq, &picture->work);
	}

	return NOTIFY_OK;
}

int lcdboard_signal_watch(struct lcdboard_picture *picture)
{
	INIT_WORK(&picture->work, lcdboard_signal_work);
	picture->listener.notifier_call = lcdboard_signal_event;

	return blocking_notifier_chain_register(&picture->board->notifier, &picture->listener);
}

void lcdboard_signal_unwatch(struct lcdboard_picture *picture)
{
	blocking_notifier_chain_unregister(&picture->board->notifier, &picture->listener);
	cancel_work_sync(&picture->work);
}
