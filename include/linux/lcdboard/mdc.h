/* SPDX-License-Identifier: GPL-2.0 */
/* Samsung's Multiple Display Control: what its table, its hooks and the tool share. */
#ifndef _LINUX_LCDBOARD_MDC_H
#define _LINUX_LCDBOARD_MDC_H

#include <linux/lcdboard/protocol.h>

/* Old displays with ID 0 answer only to this ID. */
#define MDC_OLD_ID_0	0xff

/**
 * enum lcdboard_mdc_field - where a reply's data has a control's value; a control's query holds it
 * @MDC_FIRST_BYTE: in the first byte; each number below @MDC_NUMBER is the index of a byte
 * @MDC_NUMBER: in all bytes, with the highest first. A write sends as many as the control's digits.
 * @MDC_FAULTS: in the bytes of the error status that can show a fault
 * @MDC_ROWS: in the high half of a wall's first byte
 * @MDC_COLUMNS: in the low half of that byte
 * @MDC_POSITION: in a wall's second byte
 */
enum lcdboard_mdc_field {
	MDC_FIRST_BYTE,
	MDC_NUMBER = 0x80,
	MDC_FAULTS,
	MDC_ROWS,
	MDC_COLUMNS,
	MDC_POSITION,
};

/* The bytes of the error status. */
enum lcdboard_mdc_error_byte {
	MDC_LAMP,
	MDC_HEAT,
	MDC_LIGHT_SENSOR,
	MDC_SYNC,
	MDC_TEMPERATURE,
	MDC_FAN,
	MDC_ERROR_BYTES
};

/* A wall's two bytes, as one number. */
#define MDC_WALL_BYTES				2
#define MDC_WALL(rows, columns, position)	((rows) << 12 | (columns) << 8 | (position))
#define MDC_ROWS_OF(wall)			((wall) >> 12 & 0xf)
#define MDC_COLUMNS_OF(wall)			((wall) >> 8 & 0xf)
#define MDC_POSITION_OF(wall)			((wall) & 0xff)

#endif /* _LINUX_LCDBOARD_MDC_H */
