/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The boards/ layer. A model is constant data, and all that the driver and
 * lcdboardctl know about one kind of board. Nothing here needs a lock.
 */
#ifndef _LINUX_LCDBOARD_MODEL_H
#define _LINUX_LCDBOARD_MODEL_H

#include <linux/lcdboard/modes.h>
#include <linux/lcdboard/protocol.h>

/* Whether this build has a part that Kconfig names, as the token 0 or 1. A program has all. */
#ifdef __KERNEL__
#define LCDBOARD_BUILT(part) IS_ENABLED(CONFIG_LCDBOARD_##part)
#else
#define LCDBOARD_BUILT(...) 1
#endif

/* The longest name that an integrator can give a board, in bytes. */
#define LCDBOARD_LABEL_MAX	63
/* The longest line for the file "attach". With its line feed, it fits the smallest page. */
#define LCDBOARD_ATTACH_MAX	4000

/* The PWM frequencies of the models that have a dimming mode, in hertz. */
#define LCDBOARD_PWM_MIN	100
#define LCDBOARD_PWM_MAX	440
#define LCDBOARD_PWM_STEP	20
#define LCDBOARD_PWM_RATES	((LCDBOARD_PWM_MAX - LCDBOARD_PWM_MIN) / LCDBOARD_PWM_STEP + 1)

/**
 * struct lcdboard_dimming - the backlight's top step in each dimming mode
 * @assume_analog: the mode of a board that does not say; otherwise PWM
 * @analog: with voltage dimming
 * @pwm: at each PWM frequency from the lowest, which is that of a board that does not say
 */
struct lcdboard_dimming {
	bool assume_analog;
	u8 analog;
	u8 pwm[LCDBOARD_PWM_RATES];
};

/**
 * struct lcdboard_rule - refuses a write that would give two controls the same word
 * @written: the name of the control whose writes are checked; NULL ends a list
 * @first: the name of one of the two
 * @second: the name of the other
 * @unless_off: the rule does not apply if this control would be 0; may be NULL
 */
struct lcdboard_rule {
	const char *written;
	const char *first;
	const char *second;
	const char *unless_off;
};

/**
 * struct lcdboard_model - one kind of board
 * @name: as users type it
 * @compatible: its name in the device tree and in ACPI
 * @edid_name: its name in the EDID, of up to 13 characters
 * @edid_product: its product code in the EDID; no two models share one
 * @baud: the default baud rate
 * @protocol: how it talks
 * @max_set_id: its highest address, or 0 if its protocol has none
 * @default_set_id: its address if none is given
 * @has_silent_broadcast: it obeys a broadcast, but need not answer one
 * @tcp_port: its own network port, if that may close in standby; or 0
 * @start_ms: how long it may start after "on", before it settles as any board does. Meanwhile it is
 *	silent, and its network port may close.
 * @switch_ms: the same after a new source. If this is not 0, it takes as long to enter standby.
 * @gap_ms: the pause that some such displays need before each request, and others do not; or 0
 * @older_top_step: the top backlight step of older boards, if that is higher than its table's
 * @network_advice: what must be so for its network port to answer, for a message; may be NULL
 * @standby_advice: with @tcp_port, what to do so that it can be woken from standby, for a message
 * @detect_control: a control that only this model has among those with its prefix; may be NULL
 * @detect_opcodes: opcodes that only this model has among those of its protocol,
 *	for "lcdboardctl detect" to ask about; may be NULL
 * @overlap_probe: NULL unless it may take a query while it answers another. Four probes of
 *	the control with this name, in one go, show whether it does.
 * @controls: its command table
 * @num_controls: the length of @controls
 * @store: the action that makes it keep its settings through a mains cut; NULL if it needs none
 * @quirks: those that every such board has
 * @rules: what it forbids, or NULL
 * @dimming: NULL if the backlight's range is fixed
 * @inputs: the mode table of each input that it has; none if it relies on its own EDID
 * @has_hdmi_audio: its HDMI input takes stereo sound
 * @selector: the codes of its panel selector, or NULL if they are not known
 */
struct lcdboard_model {
	const char *name;
	const char *compatible;
	const char *edid_name;
	u16 edid_product;
	u32 baud;
	const struct lcdboard_protocol *protocol;
	u16 max_set_id;
	u16 default_set_id;
	bool has_silent_broadcast;
	u16 tcp_port;
	u16 start_ms;
	u16 switch_ms;
	u16 gap_ms;
	u8 older_top_step;
	const char *network_advice;
	const char *standby_advice;
	const char *detect_control;
	const char *detect_opcodes;
	const char *overlap_probe;
	const struct lcdboard_control *controls;
	unsigned int num_controls;
	const struct lcdboard_control *store;
	struct lcdboard_quirks quirks;
	const struct lcdboard_rule *rules;
	const struct lcdboard_dimming *dimming;
	const struct lcdboard_mode_table *inputs[LCDBOARD_NUM_SOURCES];
	bool has_hdmi_audio;
	const struct lcdboard_selector_code *selector;
};

/* A model with any mode table has one for DVI. */
static inline bool lcdboard_has_modes(const struct lcdboard_model *model)
{
	return LCDBOARD_BUILT(MODES) && model->inputs[LCDBOARD_SOURCE_DVI];
}

/* The list also ends with NULL. */
extern const struct lcdboard_model *const lcdboard_models[];
extern const unsigned int lcdboard_num_models;

#define lcdboard_for_each_model(model)						\
	for (const struct lcdboard_model *const *model##_at = lcdboard_models, *model;	\
	     (model = *model##_at); model##_at++)

#define lcdboard_for_each_control(control, model)				\
	for (const struct lcdboard_control *control = (model)->controls;	\
	     control < (model)->controls + (model)->num_controls; control++)

/* These take a name in any letter case, and return NULL if nothing is found. */
const struct lcdboard_model *lcdboard_find_model(const char *name);
const struct lcdboard_control *lcdboard_find_control(const struct lcdboard_model *model,
						     const char *name);
const struct lcdboard_control *lcdboard_find_role(const struct lcdboard_model *model,
						  enum lcdboard_role role);

#endif /* _LINUX_LCDBOARD_MODEL_H */
