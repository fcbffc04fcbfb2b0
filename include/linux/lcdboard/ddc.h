/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A monitor's side of DDC/CI 1.1, answered from a command table.
 *
 * Everything declared here is pure: no lock, no allocation, no I/O.
 */
#ifndef _LINUX_LCDBOARD_DDC_H
#define _LINUX_LCDBOARD_DDC_H

#include <linux/lcdboard/model.h>
#include <linux/lcdboard/vcp.h>
#include <linux/types.h>

#define LCDBOARD_DDC_ADDRESS		0x37
#define LCDBOARD_EDID_ADDRESS		0x50

#define LCDBOARD_DDC_FRAGMENT_MAX	32
/* The source, the length, an opcode, an offset, a fragment and the checksum. */
#define LCDBOARD_DDC_REPLY_MAX		(LCDBOARD_DDC_FRAGMENT_MAX + 6)

enum lcdboard_ddc_op {
	LCDBOARD_DDC_INVALID		= 0x00,
	LCDBOARD_DDC_GET		= 0x01,
	LCDBOARD_DDC_GET_REPLY		= 0x02,
	LCDBOARD_DDC_SET		= 0x03,
	LCDBOARD_DDC_TIMING		= 0x07,
	LCDBOARD_DDC_SAVE		= 0x0c,
	LCDBOARD_DDC_TIMING_REPLY	= 0x4e,
	LCDBOARD_DDC_CAPABILITIES_REPLY	= 0xe3,
	LCDBOARD_DDC_CAPABILITIES	= 0xf3,
};

/**
 * struct lcdboard_ddc_request - what a host wrote
 * @op: LCDBOARD_DDC_INVALID for a damaged frame, or one that we do not take
 * @code: the feature of a Get or a Set
 * @value: the value of a Set, or the offset into the capabilities
 */
struct lcdboard_ddc_request {
	enum lcdboard_ddc_op op;
	u8 code;
	u16 value;
};

/**
 * struct lcdboard_ddc_reply - what the host will read
 * @len: 0 if the request has no reply
 * @bytes: the frame, from its source address to its checksum
 */
struct lcdboard_ddc_reply {
	u8 len;
	u8 bytes[LCDBOARD_DDC_REPLY_MAX];
};

/**
 * struct lcdboard_vcp_feature - one code that a model has
 * @code: the code
 * @control: its control; NULL for a constant, and for the two codes that report changes
 * @constant: the value of a constant
 */
struct lcdboard_vcp_feature {
	u8 code;
	const struct lcdboard_control *control;
	u16 constant;
};

/**
 * struct lcdboard_vcp_reading - the four value bytes of a Get's reply
 * @max: the highest value, but for the codes that use these bytes otherwise
 * @value: the present value
 */
struct lcdboard_vcp_reading {
	u16 max;
	u16 value;
};

struct lcdboard_monitor;

/**
 * struct lcdboard_monitor_ops - how frames reach a board
 * @get: read a control into a number, or into a text if it is one. An action reads 1
 *	if it is to be reported as running. Returns 0, -ENODATA if the host is to
 *	be told that the code is unsupported, or the errno that fails the transfer.
 * @set: write a valid value. Returns 0 or the errno that fails the transfer.
 * @changed: give the lowest code whose value has changed, or 0. With take, forget that change.
 * @max: give the highest number of a control that was just read. Without this it is the table's.
 */
struct lcdboard_monitor_ops {
	int (*get)(struct lcdboard_monitor *monitor, const struct lcdboard_control *control,
		   s32 *number, char text[LCDBOARD_TEXT_MAX + 1]);
	int (*set)(struct lcdboard_monitor *monitor, const struct lcdboard_control *control,
		   s32 number);
	u8 (*changed)(struct lcdboard_monitor *monitor, bool take);
	s32 (*max)(struct lcdboard_monitor *monitor, const struct lcdboard_control *control);
};

/**
 * struct lcdboard_monitor - the board behind the frames
 * @model: its kind
 * @ops: how it is reached
 */
struct lcdboard_monitor {
	const struct lcdboard_model *model;
	const struct lcdboard_monitor_ops *ops;
};

#define lcdboard_for_each_vcp(feature, model) \
	for ((feature)->code = 0; lcdboard_vcp_next(model, (feature)->code, feature);)

static inline bool lcdboard_vcp_is_mirror(u8 code)
{
	return code == VCP_H_MIRROR || code == VCP_V_MIRROR;
}

/* ddc/frame.c */
struct lcdboard_ddc_request lcdboard_ddc_parse(const u8 *frame, size_t len);
void lcdboard_ddc_reply_null(struct lcdboard_ddc_reply *reply);
void lcdboard_ddc_reply_vcp(struct lcdboard_ddc_reply *reply, u8 code, bool momentary,
			    const struct lcdboard_vcp_reading *reading);
void lcdboard_ddc_reply_timing(struct lcdboard_ddc_reply *reply, u32 line_rate_hz,
			       u32 refresh_millihz);
void lcdboard_ddc_reply_fragment(struct lcdboard_ddc_reply *reply, u16 offset,
				 const char *fragment, size_t len);

/* ddc/vcp.c */
bool lcdboard_vcp_next(const struct lcdboard_model *model, u8 after,
		       struct lcdboard_vcp_feature *feature);
bool lcdboard_vcp_find(const struct lcdboard_model *model, u8 code,
		       struct lcdboard_vcp_feature *feature);
bool lcdboard_vcp_is_writable(const struct lcdboard_vcp_feature *feature);
int lcdboard_vcp_choice(const struct lcdboard_vcp_feature *feature, unsigned int index);
bool lcdboard_vcp_encode(const struct lcdboard_vcp_feature *feature, s32 number, const char *text,
			 struct lcdboard_vcp_reading *reading);
bool lcdboard_vcp_decode(const struct lcdboard_vcp_feature *feature, u16 value, s32 *number);

/* ddc/capabilities.c */
size_t lcdboard_ddc_capabilities(const struct lcdboard_model *model, size_t offset, char *buf,
				 size_t size);

/* ddc/monitor.c */
int lcdboard_ddc_answer(struct lcdboard_monitor *monitor,
			const struct lcdboard_ddc_request *request,
			struct lcdboard_ddc_reply *reply);

#endif /* _LINUX_LCDBOARD_DDC_H */
