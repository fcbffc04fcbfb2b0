/* SPDX-License-Identifier: GPL-2.0 */
/* A plan is all that a seed decides before a history begins: its scene and its steps. */
#ifndef HISTORIES_PLAN_H
#define HISTORIES_PLAN_H

#include "../machine.h"
#include "controls.h"
#include "tools/lcdboard-sim/engine/sim.h"

#define MAX_DISPLAYS	32
#define MAX_CONTROLS	6
#define MAX_STEPS	96
#define COMMAND_SIZE	64
#define NEC_REPLY_MS	800

#define MS(count)	((count) * NS_PER_MS)
#define SECONDS(count)	((count) * NS_PER_S)

/**
 * struct scene - what stays the same for a whole history
 * @machine: how its kernel behaves
 * @model: of the displays
 * @facts: the simulator's description of that model
 * @max_brightness: the class device's, as the manual gives it
 * @styles: of the firmware
 * @lacks_switch: the firmware lacks the model's backlight switch
 * @displays: how many are on the line, with the Set IDs from 1
 * @baud: of both ends
 * @tty: the port
 * @own_port: that is the display's own network port
 * @poll_ms: the poll interval
 * @blank_on_suspend: what is written to that file, or -1
 * @quirks: those that are given, and the five that follow
 * @reply_ms: or 0
 * @gap_ms: or 0
 * @backlight_max: or 0
 * @write_only: is given
 * @port_stays_open: is given
 * @uses_panel: a panel's driver switches the backlight, in place of the bridge
 * @controls: those that the steps use; soft power is the first
 * @num_controls: how many
 */
struct scene {
	struct machine_setup machine;
	enum model_id model;
	const struct model *facts;
	int max_brightness;
	u64 styles;
	bool lacks_switch;
	unsigned int displays;
	unsigned int baud;
	const char *tty;
	bool own_port;
	unsigned int poll_ms;
	int blank_on_suspend;

	char quirks[COMMAND_SIZE];
	unsigned int reply_ms;
	unsigned int gap_ms;
	int backlight_max;
	bool write_only;
	bool port_stays_open;

	bool uses_panel;
	const struct control *controls[MAX_CONTROLS];
	unsigned int num_controls;
};

enum op {
	/* Each of these is a call by a task of its own. */
	OP_WRITE,
	OP_READ,
	OP_BROADCAST,
	OP_BAD_VALUE,
	OP_LEVEL,		/* the class device's brightness */
	OP_READ_LEVEL,		/* backlight_level */
	OP_BL_POWER,
	OP_LIGHT,		/* backlight_power */
	OP_READ_LIGHT,
	OP_UNBLANK,
	OP_PIPELINE,
	OP_CONNECTOR,
	OP_RAW_QUERY,
	OP_QUIRKS,		/* the given ones, again */
	OP_BROWSE,		/* a read of any file */
	OP_READERS,		/* many tasks that read over and over */

	/* The history's own task does these, and the next step waits for it. */
	OP_ATTACH,
	OP_DETACH,
	OP_UNPLUG,
	OP_SLEEP,
	OP_SHUT_DOWN,
	OP_SIGNAL,
	OP_BUTTONS,
	OP_MAINS,
	OP_FAULT,
	OP_WRONG_REPLY,		/* the next query of a key gets another value */
	OP_END_FAULTS,
	OP_PAUSE_POLLING,	/* the poll interval is 0 for a while */
	OP_LOOK,		/* wait for the driver to catch up, and compare it with the displays */
	NUM_OPS
};

enum fault {
	FAULT_LOSE,
	FAULT_LATE,
	FAULT_CUT,
	FAULT_DROP_BYTE,
	FAULT_NOISE,
	FAULT_ODD_BOARD,
	FAULT_REFUSE,
	FAULT_CLAMP,
	NUM_FAULTS
};

/* What happens to the displays while the machine sleeps. */
enum in_sleep {
	NOTHING_IN_SLEEP,
	BUTTONS_IN_SLEEP,
	UNPLUG_IN_SLEEP,
};

/**
 * struct step - one thing that happens
 * @op: what
 * @waits: it waits for the latest call to end
 * @awaits_trouble: or for a fault to strike during that call
 * @gap_ns: and then for this long
 * @display: the one that it is about
 * @control: the scene's control that it is about, as an index
 * @value: an index into that control's values, a level, a switch, a count or a kind
 * @in_sleep: for OP_SLEEP
 * @command: for the simulator
 * @is_dropped: it is left out, as when shrinking has found that a failure does not need it
 */
struct step {
	enum op op;
	bool waits;
	bool awaits_trouble;
	u64 gap_ns;
	unsigned int display;
	unsigned int control;
	int value;
	enum in_sleep in_sleep;
	char command[COMMAND_SIZE];
	bool is_dropped;
};

struct plan {
	u64 seed;
	struct scene scene;
	struct step steps[MAX_STEPS];
	unsigned int num_steps;
};

/**
 * struct theme - what some histories dwell on, so that rare meetings of events come often
 * @models: a mask of those that suit it; 0 for all
 * @styles: that are likely
 * @files: of controls that are always used, up to a NULL; the first is used most
 * @keys: that faults aim at, up to a NULL; if none, any key of the scene
 * @ops: a mask of those that are frequent
 * @faults: a mask of the kinds that are likely
 * @script: that is likely, or NULL
 * @is_in_standby: the displays often start there
 * @has_chain: there are several displays, and often many
 */
struct theme {
	unsigned int models;
	u64 styles;
	const char *files[4];
	const char *keys[4];
	unsigned long ops;
	unsigned int faults;
	const struct cue *script;
	bool is_in_standby;
	bool has_chain;
};

#define MAX_CUES	8
#define ANY_VALUE	(-1)

/**
 * struct cue - one step of a script; all are about one display, and each waits for the last
 * @op: what happens; NUM_OPS ends the script
 * @value: as in &struct step, or what the buttons set; or ANY_VALUE
 * @file: the control, if not the script's own; without it in the scene, the step is left out
 * @key: that the buttons set, if not the control's
 * @command: for OP_FAULT
 * @in_sleep: for OP_SLEEP
 * @is_elsewhere: it may be about another display
 */
struct cue {
	enum op op;
	int value;
	const char *file;
	const char *key;
	const char *command;
	enum in_sleep in_sleep;
	bool is_elsewhere;
};

/* scripts.c */
extern const struct cue broadcast_script[], source_script[], absence_script[];
const struct cue *some_script(void);

/* scene.c */
void dice_seed(u64 seed);
unsigned int below(unsigned int limit);
bool chance(unsigned int percent);
/* The number of one bit of a mask that is not empty. */
unsigned int one_bit_of(u64 mask);
const struct theme *make_scene(struct scene *scene);
bool has_dimming(const struct scene *scene);
/* Whether the history uses a control of the video wall, which is then on from the start. */
bool has_wall(const struct scene *scene);
/* Otherwise the light is soft power. */
unsigned int set_id_of(const struct scene *scene, unsigned int display);
bool has_switch(const struct scene *scene);

#define ONE_OF(type, ...) \
	({ type options[] = { __VA_ARGS__ }; options[below(ARRAY_SIZE(options))]; })

/* plan.c */
void make_plan(struct plan *plan, u64 seed);

#endif /* HISTORIES_PLAN_H */
