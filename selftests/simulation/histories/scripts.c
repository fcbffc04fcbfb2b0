// SPDX-License-Identifier: GPL-2.0
/*
 * Short runs of steps that the manual's promises are about, and that chance would seldom put
 * together. The seed still chooses the scene, the values, the gaps, and all that comes around them.
 */

#include "plan.h"

#define ANY(op_)		{ .op = (op_), .value = ANY_VALUE }
#define DO(op_, value_)		{ .op = (op_), .value = (value_) }
#define ON_FILE(op_, file_)	{ .op = (op_), .value = ANY_VALUE, .file = (file_) }
#define POWER(value_)		{ .op = OP_WRITE, .value = (value_), .file = "soft_power" }
#define PRESS(key_, value_)	{ .op = OP_BUTTONS, .value = (value_), .key = (key_) }
#define FAULT(format)		{ .op = OP_FAULT, .command = (format) }
#define SUSPEND(what)		{ .op = OP_SLEEP, .value = MACHINE_SUSPEND, .key = "backlight", \
				  .in_sleep = (what) }
#define LOOK			DO(OP_LOOK, 0)
#define END			DO(NUM_OPS, 0)

/* A broadcast changes what another display has cached. */
const struct cue broadcast_script[] = {
	ANY(OP_READ), { .op = OP_BROADCAST, .value = ANY_VALUE, .is_elsewhere = true }, ANY(OP_READ), END
};

/* A source that is chosen at the buttons has a contrast of its own. Then a query loses its end. */
const struct cue source_script[] = {
	LOOK, ON_FILE(OP_WRITE, "contrast"), PRESS("source", ANY_VALUE), ON_FILE(OP_READ, "source"),
	ON_FILE(OP_READ, "contrast"), FAULT("fault drop-byte E0 3F"), ANY(OP_READ_LEVEL), LOOK, END
};

/* A display goes away, and comes back with other values. */
const struct cue absence_script[] = {
	ANY(OP_READ), DO(OP_MAINS, 0), ANY(OP_READ_LEVEL), ANY(OP_BUTTONS), DO(OP_MAINS, 1),
	ANY(OP_READ_LEVEL), ANY(OP_READ), END
};

/* These suit any scene. */
static const struct cue scripts[][MAX_CUES] = {
	/* A control that was read is polled, and is cached. */
	{ ANY(OP_READ), ANY(OP_READ), ANY(OP_BUTTONS), LOOK, LOOK, END },
	{ ANY(OP_WRITE), ANY(OP_READ), ANY(OP_BUTTONS), ANY(OP_WRITE), ANY(OP_READ), END },
	/* A level waits for the end of standby. */
	{ POWER(0), ANY(OP_LEVEL), LOOK, POWER(1), LOOK, END },
	{ PRESS("power", 0), ANY(OP_LEVEL), LOOK, PRESS("power", 1), LOOK, END },
	/* A call waits for a display that settles. */
	{ POWER(0), POWER(1), ANY(OP_WRITE), ANY(OP_LEVEL), LOOK, END },
	{ ON_FILE(OP_WRITE, "source"), ANY(OP_WRITE), ANY(OP_LEVEL), LOOK, END },
	/* A resume sends the level again, and a port that comes back gets its light. */
	{ ANY(OP_LEVEL), ANY(OP_READ), LOOK, SUSPEND(BUTTONS_IN_SLEEP), ANY(OP_READ), LOOK, END },
	{ LOOK, SUSPEND(UNPLUG_IN_SLEEP), DO(OP_ATTACH, 0), LOOK, END },
	/* A pipeline lights a display that was found dark, but not one that its buttons have darkened. */
	{ DO(OP_DETACH, 0), PRESS("backlight_on", 0), DO(OP_ATTACH, 0), LOOK, DO(OP_PIPELINE, 1), LOOK, END },
	{ LOOK, PRESS("backlight_on", 0), LOOK, DO(OP_PIPELINE, 1), LOOK, ANY(OP_READ_LIGHT), END },
	{ DO(OP_BL_POWER, 0), LOOK, ANY(OP_READ_LIGHT), DO(OP_BL_POWER, 1), LOOK, ANY(OP_READ_LIGHT), END },
	{ DO(OP_LIGHT, 0), LOOK, DO(OP_LIGHT, 1), LOOK, ANY(OP_READ_LIGHT), END },
	{ DO(OP_PIPELINE, 1), DO(OP_PIPELINE, 0), LOOK, DO(OP_DETACH, 0), DO(OP_ATTACH, 0), END },
	/* A level is confirmed, changed at the buttons, or refused. */
	{ LOOK, ANY(OP_LEVEL), LOOK, PRESS("backlight", ANY_VALUE), ANY(OP_READ_LEVEL), LOOK, END },
	{ LOOK, FAULT("refuse backlight"), ANY(OP_LEVEL), LOOK, LOOK, ANY(OP_LEVEL), END },
	{ DO(OP_BL_POWER, 0), LOOK, FAULT("refuse backlight_on"), DO(OP_BL_POWER, 1), LOOK,
	  DO(OP_END_FAULTS, 0), LOOK, END },
	/* A level waits for a display that is away. */
	{ DO(OP_DETACH, 0), DO(OP_MAINS, 0), DO(OP_ATTACH, 0), ANY(OP_LEVEL), LOOK, DO(OP_MAINS, 1), LOOK, END },
	{ LOOK, DO(OP_MAINS, 0), ANY(OP_LEVEL), DO(OP_DETACH, 0), DO(OP_MAINS, 1), DO(OP_ATTACH, 0), END },
	/* One reply or one byte is lost. */
	{ LOOK, FAULT("fault lose 1 write"), ANY(OP_WRITE), ANY(OP_READ), END },
	{ LOOK, FAULT("fault drop-byte E0 3F"), ANY(OP_READ_LEVEL), LOOK, END },
	{ LOOK, FAULT("fault drop-byte E0 .. .."), ANY(OP_LEVEL), LOOK, END },
};

const struct cue *some_script(void)
{
	return scripts[below(ARRAY_SIZE(scripts))];
}
