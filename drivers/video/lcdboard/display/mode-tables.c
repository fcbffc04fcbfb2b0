// SPDX-License-Identifier: GPL-2.0
/*
 * The mode tables of the four boards, in the order of their datasheets.
 * Documentation/admin-guide/lcdboard/picture.rst lists the corrections, and what is assumed.
 */

#include <linux/kernel.h>
#include <linux/lcdboard/modes.h>
#include <linux/string.h>

/* Line rates are in Hz, refresh rates in mHz. */
#define ROW(w, h, line_lo, line_hi, lo, hi, is_interlaced, kind) {	\
	.width = (w), .height = (h),					\
	.line_min_hz = (line_lo), .line_max_hz = (line_hi),		\
	.refresh_min_millihz = (lo), .refresh_max_millihz = (hi),	\
	.interlaced = (is_interlaced), .verdict = LCDBOARD_VERDICT_##kind,	\
}
#define PRESET(w, h, line, refresh)	ROW(w, h, line, line, refresh, refresh, false, PRESET)
#define INTERLACED(w, h, line, fields)	ROW(w, h, line, line, fields, fields, true, PRESET)
#define PRESET_60_TO_75(w, h, lo, hi)	ROW(w, h, lo, hi, 60000, 75000, false, PRESET)
/* No line rate is printed, so allow any blanking up to that of the DOS modes, 30%. */
#define RANGE(w, h, lo_hz, hi_hz)							\
	ROW(w, h, (h) * (lo_hz), (h) * (hi_hz) * 13 / 10, (lo_hz) * 1000, (hi_hz) * 1000,	\
	    false, IN_RANGE)

static const struct lcdboard_mode_row g19al_rows[] = {
	PRESET(640, 350, 31360, 70000),
	PRESET(640, 400, 24820, 56420),
	PRESET(640, 400, 31360, 70000),
	PRESET(640, 400, 37860, 85080),
	PRESET(640, 480, 31460, 59940),
	PRESET(640, 480, 35000, 66660),
	PRESET(640, 480, 37860, 72810),
	PRESET(640, 480, 37500, 75000),
	PRESET(640, 480, 43260, 85000),
	PRESET(720, 400, 31460, 70080),
	PRESET(720, 400, 37920, 85030),
	PRESET(800, 600, 35150, 56250),
	PRESET(800, 600, 37870, 60310),
	PRESET(800, 600, 44630, 70100),
	PRESET(800, 600, 48070, 72180),
	PRESET(800, 600, 46870, 75000),
	PRESET(800, 600, 53670, 85060),
	PRESET(832, 624, 49710, 74550),
	INTERLACED(1024, 768, 35520, 86940),	/* printed as its frame rate, 43.47 Hz */
	PRESET(1024, 768, 48200, 59800),
	PRESET(1024, 768, 53960, 66130),
	PRESET(1024, 768, 56470, 70060),
	PRESET(1024, 768, 57520, 72000),
	PRESET(1024, 768, 60020, 75020),
	PRESET(1024, 768, 60240, 74920),
	PRESET(1024, 768, 68670, 84990),
	PRESET(1024, 800, 70830, 84030),
	PRESET(1152, 864, 63850, 70000),
	PRESET(1152, 864, 67500, 75000),
	PRESET(1152, 864, 77090, 85000),
	PRESET(1152, 870, 68680, 74980),
	PRESET(1680, 1050, 65400, 59980),
	PRESET(1152, 900, 61790, 65950),
	PRESET(1152, 900, 71900, 76200),
	PRESET(1280, 720, 44770, 59850),
	PRESET(1280, 720, 56450, 74770),
	PRESET(1280, 720, 64390, 84840),
	PRESET(1280, 768, 47740, 60000),
	PRESET(1280, 768, 60020, 75030),
	PRESET(1280, 768, 68680, 85000),
	PRESET(1280, 960, 60000, 60000),
	PRESET(1280, 960, 70000, 70000),
	PRESET(1280, 960, 72000, 72000),
	PRESET(1280, 960, 75000, 75000),
	PRESET(1280, 960, 85930, 85000),
	PRESET(1280, 1024, 63580, 60000),
	PRESET(1280, 1024, 71690, 67180),
	PRESET(1280, 1024, 74880, 69850),
	PRESET(1280, 1024, 78120, 72000),
	PRESET(1280, 1024, 79980, 75020),
	PRESET(1280, 1024, 81130, 76110),
	PRESET(1280, 1024, 91150, 85020),
	PRESET(1366, 768, 47720, 60000),
	PRESET(1360, 768, 47720, 60000),
	PRESET(1600, 1200, 75200, 60200),
	PRESET(1600, 1200, 81250, 65000),
	PRESET(1600, 1200, 87500, 70000),
	PRESET(1600, 1200, 93970, 75000),
	PRESET(1920, 1200, 61830, 50070),
	PRESET(1920, 1200, 75200, 60200),
	PRESET(1920, 1200, 81250, 65000),
	PRESET(1920, 1200, 87500, 70000),
	PRESET(1920, 1200, 93970, 75000),
	PRESET(1920, 1080, 67500, 60000),
	/* Not printed: 1920x1200 at 60 Hz with reduced blanking, its only form that fits DVI. */
	PRESET(1920, 1200, 74038, 59950),
};

/* The G19AL-02's datasheet says only "480i to 1080i", and the Galaxy 4's only "SD" and "HD". */
static const struct lcdboard_mode_row component_rows[] = {
	INTERLACED(720, 480, 15734, 59940),
	INTERLACED(720, 576, 15625, 50000),
	PRESET(720, 480, 31469, 59940),
	PRESET(720, 576, 31250, 50000),
	PRESET(1280, 720, 45000, 60000),
	PRESET(1280, 720, 37500, 50000),
	INTERLACED(1920, 1080, 33750, 60000),
	INTERLACED(1920, 1080, 28125, 50000),
};

/* NTSC and NTSC 4.43; then PAL, PAL M and SECAM. */
static const struct lcdboard_mode_row video_rows[] = {
	INTERLACED(720, 480, 15700, 60000),
	INTERLACED(720, 576, 15600, 50000),
};

/* Each is printed once for every kind of sync. */
static const struct lcdboard_mode_row sgx_analog_rows[] = {
	PRESET(720, 400, 31469, 70087),
	PRESET(640, 480, 31469, 59940),
	PRESET(640, 480, 37861, 72809),
	PRESET(640, 480, 37500, 75000),
	PRESET(800, 600, 35156, 56250),
	PRESET(800, 600, 37879, 60317),
	PRESET(800, 600, 48077, 72188),
	PRESET(800, 600, 46875, 75000),
	PRESET(1024, 768, 48363, 60004),
	PRESET(1024, 768, 56476, 70069),
	PRESET(1024, 768, 60023, 75029),
	PRESET(1280, 1024, 63981, 60020),	/* corrected */
	PRESET(1280, 1024, 79976, 75000),
	PRESET(1600, 1200, 75000, 60000),
	PRESET(1920, 1080, 67500, 60000),
	PRESET(1920, 1200, 74500, 60000),
};

static const struct lcdboard_mode_row sgx_digital_rows[] = {
	PRESET(720, 400, 31469, 70087),
	PRESET(640, 480, 31469, 59940),
	PRESET(640, 480, 35000, 66667),		/* corrected */
	PRESET(640, 480, 37500, 75000),
	PRESET(800, 600, 35156, 56000),
	PRESET(800, 600, 37879, 60317),
	PRESET(800, 600, 48077, 72000),
	PRESET(800, 600, 46875, 75000),
	PRESET(1024, 768, 48363, 60004),
	PRESET(1024, 768, 56476, 70000),
	PRESET(1024, 768, 60023, 75000),
	PRESET(1280, 1024, 63981, 60020),	/* corrected */
	PRESET(1280, 1024, 79976, 75000),
	PRESET(1600, 1200, 75000, 60000),
	PRESET(1920, 1080, 67500, 60000),	/* both WUX_60 and 1080p60 */
	PRESET(1920, 1200, 74500, 60000),
	PRESET(1920, 1080, 67433, 59940),
	PRESET(1920, 1080, 56250, 50000),	/* corrected */
	INTERLACED(1920, 1080, 33700, 60000),
	INTERLACED(1920, 1080, 28100, 50000),
	PRESET(1920, 1080, 27000, 24000),	/* printed as 1080i24 and 1080i23 */
	PRESET(1280, 720, 45000, 60000),
	PRESET(720, 576, 31200, 50000),
	PRESET(720, 480, 31400, 60000),
};

static const struct lcdboard_mode_row galaxy_rows[] = {
	PRESET(640, 350, 31430, 70000),
	PRESET(720, 400, 31430, 70000),
	PRESET(640, 480, 31469, 59940),	/* Mac */
	PRESET(640, 480, 31469, 59940),
	PRESET(640, 480, 35000, 66667),	/* Mac */
	PRESET(640, 480, 37861, 72809),
	PRESET(640, 480, 37500, 75000),
	PRESET(832, 624, 49726, 74551),	/* Mac */
	PRESET(800, 600, 35156, 56250),
	PRESET(800, 600, 37879, 60317),
	PRESET(800, 600, 48077, 72188),
	PRESET(800, 600, 46875, 75000),
	PRESET(1024, 768, 48363, 60005),
	PRESET(1024, 768, 48780, 60001),	/* Mac */
	PRESET(1024, 768, 56476, 70070),
	PRESET(1024, 768, 60241, 74927),	/* Mac */
	PRESET(1024, 768, 60023, 75030),
	PRESET(1280, 768, 47780, 59870),
	PRESET(1280, 1024, 63981, 60020),
	PRESET(1280, 1024, 79976, 75025),
	PRESET(1360, 768, 47712, 60015),
	PRESET(1600, 1200, 74479, 59967),
	PRESET(1680, 1050, 65160, 59944),
	PRESET(1920, 1080, 67061, 59983),
	PRESET(1920, 1200, 74508, 59990),
	/* Not in the table, but one of the choices of its wide screen command. */
	ROW(1366, 768, 47712, 47712, 60000, 60000, false, IN_RANGE),
};

static const struct lcdboard_mode_row po_rows[] = {
	PRESET(640, 350, 31470, 70000),
	PRESET(720, 400, 31469, 70087),		/* corrected */
	PRESET(640, 480, 31500, 60000),
	PRESET(640, 480, 37900, 72809),		/* 72 Hz is its name, and over 1% off its rate */
	PRESET(640, 480, 37500, 75000),
	PRESET(800, 600, 37900, 60000),
	PRESET(800, 600, 48100, 72000),
	PRESET(800, 600, 46900, 75000),
	PRESET(1024, 768, 48400, 60000),
	PRESET(1024, 768, 56500, 70000),
	PRESET(1024, 768, 60000, 75000),
	PRESET(1280, 1024, 64000, 60000),
	PRESET(1280, 1024, 80000, 75000),
	PRESET_60_TO_75(1280, 768, 47700, 65000),
	PRESET_60_TO_75(1366, 768, 47700, 65000),
	/* The line rates from here on are VESA's, since the printed ones fit no timing. */
	PRESET_60_TO_75(1440, 900, 55935, 70635),
	PRESET(1680, 1050, 65290, 60000),
	PRESET(1600, 1200, 75000, 60000),
	PRESET(1920, 1080, 67500, 60000),
	PRESET(1920, 1080, 66587, 60000),	/* the form that has the printed 138 MHz */
	PRESET(1920, 1200, 74038, 60000),
	/* The refresh rates that each size takes. */
	RANGE(640, 350, 70, 70),
	RANGE(640, 400, 70, 70),
	RANGE(700, 560, 55, 75),
	RANGE(720, 350, 70, 70),
	RANGE(720, 400, 70, 70),
	RANGE(640, 480, 60, 75),
	RANGE(800, 600, 60, 75),
	RANGE(1024, 768, 60, 75),
	RANGE(1152, 864, 60, 75),
	RANGE(1280, 1024, 60, 75),
	RANGE(1280, 768, 60, 75),
	RANGE(1366, 768, 60, 75),
	RANGE(1440, 900, 60, 75),
	RANGE(1600, 1200, 60, 75),
	RANGE(1680, 1050, 60, 75),
	RANGE(1920, 1080, 60, 60),
};

/* The line rates and the lowest refresh rates are assumed, from the span of its tables. */
#define SGX_LIMITS(refresh_min, clock_max) {					\
	.line_min_hz = 27000, .line_max_hz = 85000,				\
	.refresh_min_millihz = (refresh_min), .refresh_max_millihz = 75000,	\
	.refresh_max_uxga_millihz = 60000,					\
	.clock_max_khz = (clock_max), .interlaced = true,			\
}

static const struct lcdboard_mode_limits sgx_analog_limits = SGX_LIMITS(56000, 195000);
static const struct lcdboard_mode_limits sgx_digital_limits = SGX_LIMITS(50000, 165000);

static const struct lcdboard_mode_limits galaxy_limits = {
	.line_min_hz = 30000, .line_max_hz = 60000,
	.refresh_min_millihz = 56000, .refresh_max_millihz = 75000,
	.refresh_max_uxga_millihz = 75000,
	.clock_max_khz = 70000,
};

static const struct lcdboard_mode_limits po_limits = {
	.line_min_hz = 30000, .line_max_hz = 80000,
	.refresh_min_millihz = 56000, .refresh_max_millihz = 75000,
	.refresh_max_uxga_millihz = 75000,
	.clock_max_khz = 80000,
};

#define TABLE(name, its_rows, its_kind, ...)					\
	static const struct lcdboard_mode_table name = {			\
		.rows = (its_rows), .num_rows = ARRAY_SIZE(its_rows),		\
		.kind = LCDBOARD_INPUT_##its_kind, __VA_ARGS__			\
	}

TABLE(video, video_rows, VIDEO, .limits = NULL);
TABLE(g19al_analog, g19al_rows, RGB, .free_below_hz = 21000);
TABLE(g19al_digital, g19al_rows, DIGITAL, .limits = NULL);
TABLE(component, component_rows, VIDEO, .limits = NULL);
TABLE(sgx_analog, sgx_analog_rows, RGB, .limits = &sgx_analog_limits);
TABLE(sgx_digital, sgx_digital_rows, DIGITAL, .limits = &sgx_digital_limits);
TABLE(galaxy_analog, galaxy_rows, RGB, .limits = &galaxy_limits);
TABLE(galaxy_digital, galaxy_rows, DIGITAL, .limits = &galaxy_limits);
TABLE(po_analog, po_rows, RGB, .limits = &po_limits);
TABLE(po_digital, po_rows, DIGITAL, .limits = &po_limits);

static const struct {
	const char *name;
	const struct lcdboard_mode_table *inputs[LCDBOARD_NUM_SOURCES];
} models[LCDBOARD_NUM_MODELS] = {
	[LCDBOARD_G19AL_02] = { "g19al-02", {
		[LCDBOARD_SOURCE_VGA] = &g19al_analog,
		[LCDBOARD_SOURCE_DVI] = &g19al_digital,
		[LCDBOARD_SOURCE_COMPOSITE] = &video,
		[LCDBOARD_SOURCE_SVIDEO] = &video,
		[LCDBOARD_SOURCE_COMPONENT] = &component,
	} },
	[LCDBOARD_SGX_1920] = { "sgx-1920", {
		[LCDBOARD_SOURCE_VGA] = &sgx_analog,
		[LCDBOARD_SOURCE_DVI] = &sgx_digital,
		[LCDBOARD_SOURCE_HDMI] = &sgx_digital,
		[LCDBOARD_SOURCE_COMPOSITE] = &video,
		[LCDBOARD_SOURCE_COMPOSITE2] = &video,
		[LCDBOARD_SOURCE_SVIDEO] = &video,
		[LCDBOARD_SOURCE_SVIDEO2] = &video,
		[LCDBOARD_SOURCE_COMPONENT] = &video,
		[LCDBOARD_SOURCE_COMPONENT2] = &video,
		[LCDBOARD_SOURCE_SDI] = &sgx_digital,
		[LCDBOARD_SOURCE_SDI2] = &sgx_digital,
	} },
	[LCDBOARD_GALAXY_4] = { "galaxy-4", {
		[LCDBOARD_SOURCE_VGA] = &galaxy_analog,
		[LCDBOARD_SOURCE_DVI] = &galaxy_digital,
		[LCDBOARD_SOURCE_COMPONENT] = &component,
	} },
	[LCDBOARD_PO_SERIES] = { "po-series", {
		[LCDBOARD_SOURCE_VGA] = &po_analog,
		[LCDBOARD_SOURCE_DVI] = &po_digital,
		[LCDBOARD_SOURCE_HDMI] = &po_digital,	/* fitted in place of DVI */
	} },
};

/* The name that sysfs shows, then those that the datasheets use. */
static const char *const source_names[LCDBOARD_NUM_SOURCES][3] = {
	[LCDBOARD_SOURCE_VGA] = { "vga", "rgb", "argb" },
	[LCDBOARD_SOURCE_DVI] = { "dvi" },
	[LCDBOARD_SOURCE_HDMI] = { "hdmi" },
	[LCDBOARD_SOURCE_COMPOSITE] = { "composite", "cvbs" },
	[LCDBOARD_SOURCE_COMPOSITE2] = { "composite2" },
	[LCDBOARD_SOURCE_SVIDEO] = { "svideo", "s-video" },
	[LCDBOARD_SOURCE_SVIDEO2] = { "svideo2" },
	[LCDBOARD_SOURCE_COMPONENT] = { "component" },
	[LCDBOARD_SOURCE_COMPONENT2] = { "component2" },
	[LCDBOARD_SOURCE_SDI] = { "sdi" },
	[LCDBOARD_SOURCE_SDI2] = { "sdi2" },
};

const char *lcdboard_sink_model_name(enum lcdboard_model_id model)
{
	return models[model].name;
}

const char *lcdboard_sink_source_name(enum lcdboard_source source)
{
	return source_names[source][0];
}

bool lcdboard_sink_parse_source(const char *text, enum lcdboard_source *source)
{
	unsigned int i, j;

	for (i = 0; i < LCDBOARD_NUM_SOURCES; i++) {
		for (j = 0; j < ARRAY_SIZE(source_names[i]) && source_names[i][j]; j++) {
			if (!strcasecmp(text, source_names[i][j])) {
				*source = i;
				return true;
			}
		}
	}

	return false;
}

/* NULL if the board has no such input. */
const struct lcdboard_mode_table *lcdboard_sink_table(const struct lcdboard_sink *sink)
{
	return models[sink->model].inputs[sink->source];
}
