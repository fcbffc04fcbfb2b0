// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>

#include "expected.h"

#define MAX_FILES	1024

#define NAME(field, ...) snprintf(field, sizeof(field), __VA_ARGS__)

#define ROW(_models, _file, _kind, _key, ...) \
	{ .models = _models, .file = _file, .kind = _kind, .key = _key, __VA_ARGS__ }
#define AROUND(models, file, key, _low, _zero, _high, ...) \
	ROW(models, file, NUMBER, key, .low = _low, .zero = _zero, .high = _high, __VA_ARGS__)
#define UP_TO(models, file, key, ...)		AROUND(models, file, key, 0, 0, __VA_ARGS__)
#define ONE_OF(models, file, key, words, ...) \
	ROW(models, file, WORDS, key, .values = words, __VA_ARGS__)
#define SWITCH(models, file, key, ...)		ONE_OF(models, file, key, "0=0 1=1", __VA_ARGS__)
#define INVERTED(models, file, key)		ONE_OF(models, file, key, "0=1 1=0")
#define DOES(models, file, words, ...)		ROW(models, file, ACTION, "", .values = words, \
						    __VA_ARGS__)
#define READS(models, file, script)		ROW(models, file, SCRIPT, "", .values = script, \
						    .read_only = true)
#define OTHER(models, file)			ROW(models, file, ELSEWHERE, "")
#define MEASURED				.read_only = true

#define SGX_SOURCES \
	"vga=0x4131 composite=0x4231 composite2=0x4232 svideo=0x4331 svideo2=0x4332 " \
	SGX_MORE_SOURCES
#define SGX_MORE_SOURCES \
	"component=0x4431 component2=0x4432 sdi=0x4531 sdi2=0x4532 dvi=0x4631 hdmi=0x4831"
#define GALAXY_SOURCES	"vga=0x4131 dvi=0x4631 component=0x4431 component-hd=0x4731"
#define TV_SOURCES \
	"composite=0x20 composite2=0x21 component=0x40 component2=0x41 tuner=0 hdmi=0x90"
#define NEW_DV_SOURCES	"hdmi2=0x4832 hdmi3=0x4833 displayport=0x5031 sdi=0x4531"
#define HOTKEYS \
	"volume=1 brightness=2 contrast=3 saturation=4 source=5 zoom=7 freeze=8 pip=9 " MORE_HOTKEYS
#define MORE_HOTKEYS	"pip-swap=13 scaling=14 hue=16 backlight=17"
#define GAMMAS		"1.0=0 1.6=1 2.2=2 user=3"
#define HIGH_GAMMAS	" 1.7=4 1.8=5 1.9=6 2.0=7 2.1=8 2.3=9 2.4=10 2.5=11 2.6=12"
#define LOW_GAMMAS	" 0.6=13 0.7=14 0.8=15 0.9=16 1.1=17 1.2=18 1.3=19 1.4=20 1.5=21"
#define ARROWS		"menu=key_menu up=key_up down=key_down left=key_left right=key_right"
#define SMALL_SIZES	"off=0 1=1 2=2 3=3 4=4 5=5 6=6 7=7 8=8 9=9 10=10 11=11 12=12 13=13 14=14"
#define SMALL_AREAS	"64=0x50 66=0x51 67=0x52 69=0x53 71=0x54 72=0x55 74=0x56 76=0x57 77=0x58"
#define LARGE_AREAS	" 79=0x59 81=0x5a 83=0x5b 84=0x5c 86=0x5d 88=0x5e 90=0x5f 92=0x60 94=0x61"
#define TOP_PLACES	"top-left=0 top=1 top-right=2"
#define SIGNALS(first, second) \
	"signal 1920 1080 33700 59900 i=" first ";signal 640 480 31500 75000=" second

static const struct expectation table[] = {
	SWITCH(EVERY, "soft_power", "power"),
	SWITCH(DV, "auto_power_off", "auto_power_off"),
	ONE_OF(G19, "source", "source", "dvi=0 vga=1 component=2 composite=3 svideo=4"),
	ONE_OF(SGX, "source", "source", SGX_SOURCES),
	ONE_OF(GALAXY, "source", "source", GALAXY_SOURCES),
	ONE_OF(PO, "source", "source", "dvi=1 vga=0"),
	SWITCH(GALAXY, "source_seek", "seek"),
	ONE_OF(G19, "picture_mode", "picture_mode", "standard=0 vivid=1 user=2"),
	UP_TO(G19, "brightness", "backlight", 0x3f),
	AROUND(DV, "brightness", "brightness", 0x4e, 0x4e, 0xb2),
	UP_TO(PO, "brightness", "backlight", 100),
	UP_TO(G19, "contrast", "contrast", 0x3f),
	AROUND(DV, "contrast", "contrast", 0x1c, 0x1c, 0xe4),
	UP_TO(PO, "contrast", "contrast", 100),
	UP_TO(G19, "saturation", "saturation", 0x64),
	AROUND(DV, "saturation", "saturation", 0x01, 0x01, 0xff),
	AROUND(G19, "hue", "hue", 0, 0x32, 0x64),
	AROUND(DV, "hue", "hue", 0x53, 0x79, 0x9f),
	UP_TO(G19, "sharpness", "sharpness", 0xf),
	AROUND(SGX, "sharpness", "sharpness", -0xc, 0, 0xc),
	AROUND(GALAXY, "sharpness", "sharpness", -0xf, 0, 0xf),
	AROUND(PO, "sharpness", "sharpness", 0, 4, 8),
	ONE_OF(G19, "scaling", "scaling", "fill=0 aspect=1 zoom=2 user=3"),
	ONE_OF(DV, "scaling", "scaling",
	       "1:1=0 fill=1 aspect=2 4:3=9 16:9=10 16:10=11 2.35:1=12 2:1=13 mode-3=3"),
	ONE_OF(GALAXY, "orientation", "orientation",
	       "normal=0 flip-vertical=1 flip-horizontal=2 rotate-180=3"),
	SWITCH(DV, "freeze", "freeze"),

	UP_TO(G19 | PO, "audio/volume", "volume", 100),
	UP_TO(DV, "audio/volume", "volume", 0x1e),
	INVERTED(G19 | DV, "audio/mute", "mute"),
	SWITCH(PO, "audio/mute", "mute"),
	ONE_OF(G19, "audio/mode", "audio_mode", "news=0 music=1 sports=2 movie=3 flat=4 user=5"),
	UP_TO(G19, "audio/treble", "treble", 0x3f),
	UP_TO(G19, "audio/bass", "bass", 0x3f),
	ONE_OF(G19, "audio/source", "audio_source", "pip=1 main=0"),

	ONE_OF(G19, "color/temperature", "color_temperature", "5500=0 6500=1 9300=2 user=3"),
	ONE_OF(DV, "color/temperature", "color_temperature", "9500=0 8000=1 6500=2 5000=3 user=4"),
	ONE_OF(PO, "color/temperature", "color_temperature",
	       "4200=2 5000=3 6500=4 7500=5 9300=6 user=7"),
	UP_TO(G19, "color/red", "red", 0x3f),
	UP_TO(G19, "color/green", "green", 0x3f),
	UP_TO(G19, "color/blue", "blue", 0x3f),
	AROUND(DV, "color/red", "red", 0x9c, 0x9c, 0xff),
	AROUND(DV, "color/green", "green", 0x9c, 0x9c, 0xff),
	AROUND(DV, "color/blue", "blue", 0x9c, 0x9c, 0xff),
	UP_TO(PO, "color/red", "red", 100),
	UP_TO(PO, "color/green", "green", 100),
	UP_TO(PO, "color/blue", "blue", 100),
	UP_TO(DV, "color/red_offset", "red_offset", 0xff),
	UP_TO(DV, "color/green_offset", "green_offset", 0xff),
	UP_TO(DV, "color/blue_offset", "blue_offset", 0xff),
	ONE_OF(DV, "color/channels", "color_channel",
	       "all=0 blue=1 red=2 green=3 blue-mono=4 red-mono=5 green-mono=6"),
	SWITCH(G19, "color/invert", "invert"),
	ONE_OF(PO, "color/space", "color_space", "srgb=2 full=0"),

	ONE_OF(SIGNAGE, "source", "source",
	       "hdmi2=0x91 hdmi3=0x92 dvi=0x80 displayport=0xc0 hdmi=0x90"),
	ONE_OF(TV, "source", "source", "hdmi2=0x91 hdmi3=0x92 hdmi4=0x93 vga=0x60 " TV_SOURCES),
	ONE_OF(NEW_DV, "source", "source", "vga=0x4131 dvi=0x4631 hdmi=0x4831 " NEW_DV_SOURCES),
	ONE_OF(SIGNAGE, "picture_mode", "picture_mode",
	       "vivid=0 cinema=2 sport=3 game=4 expert1=5 expert2=6 aps=8 standard=1"),
	ONE_OF(LG, "energy_saving", "energy_saving", "minimum=1 medium=2 maximum=3 auto=4 off=0"),
	UP_TO(LG, "brightness", "brightness", 0x64),
	UP_TO(LG, "contrast", "contrast", 0x64),
	UP_TO(LG, "saturation", "saturation", 0x64),
	AROUND(LG, "hue", "hue", 0, 0x32, 0x64),
	UP_TO(LG, "sharpness", "sharpness", 0x32),
	ONE_OF(LG, "scaling", "scaling", "4:3=1 16:9=2 zoom=4 aspect=6 1:1=9"),
	AROUND(SIGNAGE, "color/temperature", "color_temperature", 0x70, 0x70 - 32, 0xd2, .unit = 100),
	UP_TO(TV, "color/temperature_level", "color_temperature", 0x64),
	UP_TO(LG, "audio/volume", "volume", 0x64),
	INVERTED(LG, "audio/mute", "mute"),
	AROUND(LG, "audio/balance", "balance", 0, 0x32, 0x64),
	SWITCH(LG, "osd/enable", "osd_on"),
	SWITCH(LG, "osd/key_lock", "key_lock"),
	SWITCH(SIGNAGE, "signal/present", "signal_present", MEASURED),
	READS(SIGNAGE, "info/serial", "set serial 901KABC1D234=901KABC1D234;set serial x1Xx=x1Xx"),
	READS(SIGNAGE, "info/firmware", "set firmware 033070=03.30.70"),
	UP_TO(SIGNAGE, "info/runtime_minutes", "runtime", 0xffff, .unit = 60, MEASURED),
	READS(SIGNAGE, "info/network_in_standby",
	      "set standby_mode 5=1;set standby_mode 2=0;set standby_mode 3=1;set standby_mode 0=0"),

	ONE_OF(DV, "dimming/mode", "dimming_mode", "analog=1 pwm=0"),
	AROUND(DV, "dimming/frequency", "dimming_frequency", 0x64, 0, 0x1b8, .step = 20),
	SWITCH(DV, "dimming/invert", "dimming_invert"),
	SWITCH(SGX, "dimming/sensor", "light_sensor"),

	ONE_OF(SGX, "gamma/preset", "gamma", GAMMAS HIGH_GAMMAS LOW_GAMMAS),
	ONE_OF(GALAXY, "gamma/preset", "gamma", GAMMAS),
	ROW(DV, "gamma/red", CURVE, "gamma_red"),
	ROW(DV, "gamma/green", CURVE, "gamma_green"),
	ROW(DV, "gamma/blue", CURVE, "gamma_blue"),
	ROW(DV, "gamma/all", CURVE, "gamma_red gamma_green gamma_blue"),

	UP_TO(DV, "geometry/phase", "phase", 0xff),
	UP_TO(PO, "geometry/phase", "phase", 100),
	UP_TO(DV, "geometry/clock", "clock", 0xffff),
	UP_TO(DV, "geometry/x", "h_position", 0xffff),
	UP_TO(DV, "geometry/y", "v_position", 0xffff),
	ONE_OF(G19, "geometry/dos_mode", "dos_mode", "640=0 720=1"),
	ONE_OF(G19, "geometry/wxga_mode", "wxga_mode", "1280=0 1360=1 1366=2"),
	ONE_OF(DV, "geometry/wxga_mode", "wide_mode", "off=0 1280=1 1366=2"),
	ONE_OF(G19, "geometry/uxga_mode", "uxga_mode", "1600=0 1920=1"),
	UP_TO(G19, "zoom/level", "zoom", 0x14),
	UP_TO(DV, "zoom/level", "zoom", 0xa3),
	AROUND(DV, "zoom/x", "zoom_x", -0x8000, 0, 0x7fff),
	AROUND(DV, "zoom/y", "zoom_y", -0x8000, 0, 0x7fff),
	ONE_OF(DV, "sizing/mode", "sizing", "overscan=0 custom=1 normal=2"),
	UP_TO(DV, "sizing/width", "h_size", 0xfff),
	UP_TO(DV, "sizing/height", "v_size", 0xfff),
	AROUND(DV, "sizing/x", "h_pan", -0x800, 0, 0x7ff),
	AROUND(DV, "sizing/y", "v_pan", -0x800, 0, 0x7ff),

	ONE_OF(G19, "pip/mode", "pip_mode", "off=0 pip=1 pop=2 pbp=3"),
	ONE_OF(SGX, "pip/mode", "pip_mode", "pip=1 pbp=2 pbp-tall=3 off=0"),
	ONE_OF(GALAXY, "pip/mode", "pip_size", "pbp=4 pip=2 off=0", .before = "set source vga"),
	UP_TO(G19, "pip/size", "pip_size", 3),
	ONE_OF(SGX, "pip/size", "pip_size",
	       SMALL_SIZES " 15=15 16=16 17=17 18=18 pbp=0x19 pbp-tall=0x1a"),
	ONE_OF(GALAXY, "pip/size", "pip_size", "off=0 small=1 medium=2 large=3 pbp=4"),
	UP_TO(G19, "pip/source", "pip_source", 1),
	ONE_OF(SGX, "pip/source", "pip_source", "off=0x4030 " SGX_SOURCES),
	ONE_OF(GALAXY, "pip/source", "pip_source", GALAXY_SOURCES),
	ONE_OF(G19, "pip/main", "pip_main", "graphics=0 video=1"),
	ROW(G19, "pip/swap", SWAP, "pip_main"),
	ONE_OF(G19, "pip/position", "pip_position",
	       TOP_PLACES " left=3 center=4 right=5 bottom-left=6 bottom=7 bottom-right=8"),
	UP_TO(DV, "pip/x", "pip_x", 0x64),
	UP_TO(DV, "pip/y", "pip_y", 0x64),
	AROUND(DV, "pip/brightness", "pip_brightness", 0x4e, 0x4e, 0xb2),
	AROUND(DV, "pip/contrast", "pip_contrast", 0x1c, 0x1c, 0xe4),
	UP_TO(SGX, "pip/transparency", "pip_blend", 0xf),
	SWITCH(DV, "pip/auto_off", "pip_auto_off"),

	ONE_OF(DV, "video/standard", "video_standard", "auto=0 ntsc=1 pal=2 secam=3"),
	SWITCH(DV, "video/afm", "afm"),
	SWITCH(DV, "video/tnr", "tnr"),
	SWITCH(DV, "video/madi", "madi"),
	SWITCH(GALAXY, "video/ladi", "ladi"),
	SWITCH(SGX, "video/dcdi", "dcdi"),

	UP_TO(DV, "osd/x", "osd_x", 0xff),
	UP_TO(DV, "osd/y", "osd_y", 0xff),
	INVERTED(DV, "osd/transparency", "osd_transparency"),
	UP_TO(DV, "osd/timeout", "osd_timeout", 0x3c, .step = 5),
	ONE_OF(SGX, "osd/language", "language", "english=0 french=2 spanish=3 german=6 chinese=8"),
	ONE_OF(GALAXY, "osd/language", "language", "english=0 chinese=8"),
	ONE_OF(SGX, "osd/hotkey1", "hotkey1", HOTKEYS " none=11 auto-adjust=18"),
	ONE_OF(SGX, "osd/hotkey2", "hotkey2", HOTKEYS " none=11 auto-adjust=18"),
	ONE_OF(GALAXY, "osd/hotkey1", "hotkey1", HOTKEYS " orientation=15"),
	ONE_OF(GALAXY, "osd/hotkey2", "hotkey2", HOTKEYS " orientation=15"),
	SWITCH(SGX, "osd/show_source", "show_source"),
	SWITCH(SGX, "osd/clock", "show_clock"),
	SWITCH(SGX, "osd/ir_lock", "ir_lock"),
	SWITCH(G19, "osd/blue_screen", "blue_screen"),

	SWITCH(SGX, "marker/enable", "marker"),
	SWITCH(SGX, "marker/center", "marker_center"),
	SWITCH(SGX, "marker/aspect", "marker_aspect"),
	SWITCH(SGX, "marker/safe_area", "marker_safe"),
	ONE_OF(SGX, "marker/aspect_ratio", "marker_ratio", "4:3=0 16:9=1"),
	ONE_OF(SGX, "marker/transparency", "marker_transparency", "0=0 25=1 50=2 95=3"),
	AROUND(SGX, "marker/safe_area_size", "marker_safe_fine", 0x50, 0x50 - 80, 0x63),
	ONE_OF(SGX, "marker/safe_area_coarse", "marker_safe_coarse",
	       SMALL_AREAS LARGE_AREAS " 96=0x62 98=0x63"),

	ROW(DV, "text/line1", TEXT, "text_line1"),
	ROW(DV, "text/line2", TEXT, "text_line2"),
	ROW(DV, "text/line3", TEXT, "text_line3"),
	ROW(DV, "text/line4", TEXT, "text_line4"),
	ROW(DV, "text/clear", ERASER, "",
	    .values = "1=text_line1 2=text_line2 3=text_line3 4=text_line4"),
	UP_TO(DV, "text/x", "text_x", 0xff),
	UP_TO(DV, "text/y", "text_y", 0xff),
	UP_TO(DV, "text/offset", "text_offset", 0x3ff),
	UP_TO(DV, "text/transparency", "text_transparency", 0xf),
	AROUND(SGX, "text/width", "text_width", 0x1e0, 0, 0x780),
	SWITCH(SGX, "text/background", "text_background"),
	ONE_OF(SGX, "mark/symbol", "mark", "!=0x21 @=0x40 `=0x60 ~=0x7e"),
	ROW(SGX, "mark/clear", ERASER, "", .values = "1=mark"),
	UP_TO(SGX, "mark/x", "mark_x", 0xff),
	UP_TO(SGX, "mark/y", "mark_y", 0xff),
	UP_TO(SGX, "mark/transparency", "mark_transparency", 0xf),
	UP_TO(DV, "info/runtime_minutes", "runtime", 0xfffff, .unit = 30),

	DOES(FIRST | LG, "auto_adjust", "1=auto_adjust"),
	DOES(DV | PO, "color/auto_calibrate", "1=auto_color confirm=auto_color"),
	DOES(DV, "pip/swap", "1=pip_swap"),
	DOES(DV, "gamma/linear", "1=gamma_reset"),
	DOES(DV, "osd/key", ARROWS),
	DOES(PO, "osd/key", ARROWS " source=key_source power=key_power"),
	DOES(DV, "osd/close", "1=osd_off"),
	DOES(SGX, "calibration/save", "confirm=calibration_save"),
	DOES(SGX, "calibration/load", "confirm=calibration_load"),
	DOES(SGX, "factory_reset_all", "confirm=factory_reset_all"),
	DOES(FIRST, "factory_reset", "confirm=factory_reset"),

	UP_TO(PO, "geometry/clock", "clock", 100, MEASURED),
	UP_TO(PO, "geometry/x", "h_position", 100, MEASURED),
	UP_TO(PO, "geometry/y", "v_position", 100, MEASURED),
	UP_TO(SGX, "dimming/ambient", "light_level", 0xff, MEASURED),
	READS(DV, "dimming/status", "force backlight_status 0=0;behave=1"),
	ONE_OF(SGX, "video/detected", "video_state",
	       "none=0 ntsc=1 pal=2 secam=3 ntsc-443=4 pal-m=5", MEASURED),
	ONE_OF(GALAXY, "video/detected", "video_state", "none=0 ntsc=1 pal=2 secam=3", MEASURED),
	READS(GALAXY, "osd/status", "press menu=menu;press menu=off"),
	READS(SGX, "osd/status",
	      "set marker 1=marker;set mark 33=mark;press menu=menu;force osd_status 2=text"),
	READS(DV, "signal/width", SIGNALS("1920", "640") ";signal none=0"),
	READS(DV, "signal/height", SIGNALS("1080", "480")),
	READS(DV, "signal/line_rate_hz", SIGNALS("33700", "31500")),
	READS(DV, "signal/refresh_millihz", SIGNALS("59900", "75000")),
	READS(DV, "signal/interlaced", SIGNALS("1", "0")),
	READS(DV | NEW_DV, "signal/source", "set source dvi=dvi;set source vga=vga;signal none=none"),
	READS(DV, "signal/pip_source", "set pip_source dvi=none;set pip_size 1=dvi"),
	READS(DV | NEW_DV, "info/firmware", "set firmware 1234=V0.12.34"),
	READS(DV | NEW_DV, "info/pcba", "set pcba 41725=41725"),
	UP_TO(SGX, "info/revision", "revision", 0xff, MEASURED),
	ONE_OF(SGX, "info/external_memory", "external_memory", "absent=0 present=1 unsupported=2",
	       MEASURED),

	OTHER(EVERY, "model"),
	OTHER(EVERY, "status"),
	OTHER(EVERY, "port"),
	OTHER(EVERY, "baud"),
	OTHER(EVERY, "poll_interval_ms"),
	OTHER(EVERY, "quirks"),
	OTHER(EVERY, "quirks_given"),
	OTHER(EVERY, "unconfirmed"),
	OTHER(EVERY, "raw"),
	OTHER(EVERY, "backlight_level"),
	OTHER(EVERY, "backlight_status"),
	OTHER(EVERY, "backlight_top_step"),
	OTHER(EVERY, "backlight_min"),
	OTHER(EVERY, "backlight_power"),
	OTHER(EVERY, "connected"),
	OTHER(EVERY, "repeated_requests"),
	OTHER(EVERY, "blank_on_suspend"),
	OTHER(EVERY, "unblank"),
	OTHER(G19 | LG, "set_id"),
	OTHER(LG, "broadcast"),
	OTHER(EVERY, "connector"),
	OTHER(EVERY, "bridge"),
	OTHER(FIRST, "modes"),
	OTHER(FIRST, "edid"),
	OTHER(FIRST, "panel/*"),
	OTHER(DV, "signal/verdict"),
	OTHER(DV, "signal/reason"),
};

static struct expectation list[MAX_FILES];
static size_t listed;

static struct expectation *append(const struct expectation *like)
{
	if (listed == MAX_FILES - 1)
		abort();

	list[listed] = *like;

	return &list[listed++];
}

/* The limits' scripts need text of their own, which lasts as long as the test. */
static void add_limit(const struct expectation *plain, const char *end, long wire)
{
	static const struct expectation limit = READS(SGX, "", NULL);
	struct expectation *e = append(&limit);
	char *script;

	NAME(e->file, "limits/%.20s_%s", plain->key, end);
	if (asprintf(&script, "behave=%ld", wire - plain->zero) < 0)
		abort();
	e->values = script;
}

static void add_per_source(const struct expectation *plain, bool by_temperature)
{
	static const char *const sources[] = {
		"vga", "dvi", "hdmi", "composite", "composite2", "svideo", "svideo2",
		"component", "component2", "sdi", "sdi2",
	};
	static const char *const temperatures[] = { "9500", "8000", "6500", "5000", "user" };

	for (size_t s = 0; s < COUNT_OF(sources); s++) {
		for (size_t t = 0; t < (by_temperature ? COUNT_OF(temperatures) : 1); t++) {
			struct expectation *e = append(plain);

			NAME(e->file, "source_%s/%.12s%s%s", sources[s], plain->key,
			     by_temperature ? "_" : "", by_temperature ? temperatures[t] : "");
			NAME(e->key, by_temperature ? "%.12s@%s:%zu" : "%.12s@%s", plain->key,
			     sources[s], t);
		}
	}
}

/* The SGX-1920 has further forms of its picture controls, gains and offsets. */
static void add_source_forms(void)
{
	static const struct expectation seek = SWITCH(SGX, "", "seek");
	static const struct expectation valid = SWITCH(SGX, "", "valid", MEASURED);
	static const char *const keys[] = {
		"brightness", "contrast", "saturation", "hue",
		"red", "green", "blue", "red_offset", "green_offset", "blue_offset",
	};
	size_t plain_files = listed;

	for (const struct expectation *e = list; e < list + plain_files; e++) {
		for (size_t i = 0; i < COUNT_OF(keys); i++) {
			if (strcmp(e->key, keys[i]))
				continue;
			add_per_source(e, strchr(e->file, '/'));
			add_limit(e, "min", e->low);
			add_limit(e, "max", e->high);
		}
	}

	add_per_source(&seek, false);
	add_per_source(&valid, false);
}

const struct expectation *expectations(unsigned int model)
{
	memset(list, 0, sizeof(list));
	listed = 0;

	for (size_t i = 0; i < COUNT_OF(table); i++)
		if (table[i].models & model)
			append(&table[i]);

	if (model == SGX)
		add_source_forms();

	return list;
}
