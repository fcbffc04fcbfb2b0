/* SPDX-License-Identifier: GPL-2.0 */
/* Video timings, apart from what any board thinks of them. */
#ifndef _LINUX_LCDBOARD_TIMING_H
#define _LINUX_LCDBOARD_TIMING_H

#include <linux/bits.h>
#include <linux/types.h>

#define LCDBOARD_HSYNC_POSITIVE	BIT(0)
#define LCDBOARD_VSYNC_POSITIVE	BIT(1)
#define LCDBOARD_INTERLACED	BIT(2)

/* The numbers of a modeline, in its order. Vertical ones count the lines of a whole frame. */
struct lcdboard_timing {
	u32 clock_khz;
	u16 width, hsync_start, hsync_end, htotal;
	u16 height, vsync_start, vsync_end, vtotal;
	u8 flags;
};

/**
 * struct lcdboard_rates - a timing as a board tells it from others
 * @width: active pixels
 * @height: active lines of a whole frame
 * @line_hz: lines per second
 * @refresh_millihz: frames per second, or fields if @interlaced
 * @clock_khz: the pixel clock, or 0 in a measurement, which has none
 * @interlaced: two fields make a frame
 */
struct lcdboard_rates {
	u16 width;
	u16 height;
	u32 line_hz;
	u32 refresh_millihz;
	u32 clock_khz;
	bool interlaced;
};

enum lcdboard_blanking {
	LCDBOARD_BLANKING_NORMAL,	/* CVT */
	LCDBOARD_BLANKING_REDUCED,	/* CVT with 160 blank pixels a line */
	LCDBOARD_BLANKING_LEAST,	/* the same with 80 */
};

/* A value in thousandths, printed with two decimals: kHz as MHz, Hz as kHz, mHz as Hz. */
#define LCDBOARD_MILLI_FMT	"%u.%02u"
#define LCDBOARD_MILLI_ARG(v)	(((v) + 5) / 1000), (((v) + 5) % 1000 / 10)

struct lcdboard_rates lcdboard_timing_rates(const struct lcdboard_timing *timing);
bool lcdboard_timing_is_reduced(const struct lcdboard_timing *timing);
struct lcdboard_timing lcdboard_timing_cvt(u16 width, u16 height, u32 refresh_millihz,
					   enum lcdboard_blanking blanking);
struct lcdboard_timing lcdboard_timing_from_rates(const struct lcdboard_rates *rates);

#endif /* _LINUX_LCDBOARD_TIMING_H */
