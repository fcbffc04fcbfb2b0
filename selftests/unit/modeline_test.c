// SPDX-License-Identifier: GPL-2.0
/* The forms in which people paste a timing. */
#include <linux/kernel.h>
#include <linux/lcdboard/standard.h>

#include "picture/modeline.h"
#include "display.h"

static const struct lcdboard_sink dvi = SINK(sgx_1920, DVI);

struct example {
	const char *text;
	const char *timing;
};

static const char *describe(const struct lcdboard_timing *t)
{
	static char text[80];

	snprintf(text, sizeof(text), "%u %u %u %u %u %u %u %u %u %c%c%s", t->clock_khz, t->width,
		 t->hsync_start, t->hsync_end, t->htotal, t->height, t->vsync_start, t->vsync_end,
		 t->vtotal, t->flags & LCDBOARD_HSYNC_POSITIVE ? '+' : '-',
		 t->flags & LCDBOARD_VSYNC_POSITIVE ? '+' : '-',
		 t->flags & LCDBOARD_INTERLACED ? "i" : "");
	return text;
}

static void check(struct __test_metadata *_metadata, const struct lcdboard_sink *sink,
		  const struct example *example)
{
	char why[LCDBOARD_REASON_SIZE] = "";
	struct lcdboard_timing timing = {};

	EXPECT_TRUE(lcdboard_parse_mode(sink, example->text, &timing, why, sizeof(why)))
		TH_LOG("%s: %s", example->text, why);
	EXPECT_STREQ(example->timing, describe(&timing))
		TH_LOG("%s", example->text);
}

#define XGA		"65000 1024 1048 1184 1344 768 771 777 806 --"
#define XGA_COUNTS	" 1024 1048 1184 1344 768 771 777 806"
#define WXGA		"83500 1280 1352 1480 1680 800 803 809 831 -+"
#define WXGA_REDUCED	"71000 1280 1328 1360 1440 800 803 809 823 +-"
#define FHD		"148500 1920 2008 2052 2200 1080 1084 1089 1125 ++"
#define FHD_COUNTS	" 1920 2008 2052 2200 1080 1084 1089 1125"
#define FHD_CVT		"173000 1920 2048 2248 2576 1080 1083 1088 1120 -+"
#define FHD_I		"74250 1920 2008 2052 2200 1080 1084 1094 1125 ++i"
#define FHD_I_COUNTS	" 1920 2008 2052 2200 1080 1084 1094 1125"
#define DOUBLED		"12587 320 328 376 400 480 490 492 524 --"
#define DOUBLED_COUNTS	" 320 328 376 400 240 245 246 262"
#define JOURNAL		"Dec 21 09:24:29 pc /usr/libexec/gdm-x-session[1234]: "

/* Wherever one of these is cut, the rest shows it, or still has all that a verdict needs. */
static const struct example closed_forms[] = {
	/* cvt -r */
	{ "# 1440x900 59.90 Hz (CVT 1.30MA-R) hsync: 55.47 kHz; pclk: 88.75 MHz\n"
	  "Modeline \"1440x900R\"   88.75  1440 1488 1520 1600  900 903 909 926 +hsync -vsync\n",
	  "88750 1440 1488 1520 1600 900 903 909 926 +-" },
	/* gtf */
	{ "\n  # 1280x1024 @ 60.00 Hz (GTF) hsync: 63.60 kHz; pclk: 108.88 MHz\n"
	  "  Modeline \"1280x1024_60.00\"  108.88  1280 1360 1496 1712  1024 1025 1028 1060  -HSync +Vsync\n\n",
	  "108880 1280 1360 1496 1712 1024 1025 1028 1060 -+" },
	/* xrandr */
	{ "  1024x768 (0x4a) 65.000MHz -HSync -VSync *current +preferred\n"
	  "    h: width  1024 start 1048 end 1184 total 1344 skew    0 clock  48.36KHz\n"
	  "    v: height  768 start  771 end  777 total  806           clock  60.00Hz\n", XGA },
	{ "  1920x1080i (0x4c) 74.250MHz +HSync +VSync Interlace\n"
	  "    h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  33.75KHz\n"
	  "    v: height 1080 start 1084 end 1094 total 1125           clock  60.00Hz\n", FHD_I },
	{ "xrandr --newmode 1024x768 65.00 1024 1048 1184 1344 \\\n 768 771 777 806", XGA },
	/* xorg.conf */
	{ "\tModeLine \"my 1 mode\" 65" XGA_COUNTS " # mine\r\n", XGA },
	{ "Mode \"xga\"\n DotClock 65.0\n HTimings 1024 1048 1184 1344\n"
	  " VTimings 768 771 777 806\n Flags \"-HSync\" \"-VSync\"\nEndMode\n", XGA },
	{ "Mode \"low\"\n DotClock 12.5875\n HTimings 320 328 376 400\n"
	  " VTimings 240 245 246 262\n Flags \"DoubleScan\"\nEndMode\n", DOUBLED },
	{ "Section \"Monitor\"\n\tIdentifier \"kiosk\"\n\tHorizSync 31.0 - 80.0\n"
	  "\tDisplaySize 300 200\n#2 1024x768 was the old panel\n#\tModeline \"old\" 65" XGA_COUNTS "\n"
	  "\tModeline \"panel\" 83.50 1280 1352 1480 1680 800 803 809 831 -hsync +vsync\n"
	  "\tOption \"PreferredMode\" \"panel\"\nEndSection\n", WXGA },
	/* Xorg's log */
	{ "(II) modeset(0): Modeline \"1024x768\"x60.0   65.00 " XGA_COUNTS
	  " -hsync -vsync (48.4 kHz e)", XGA },
	{ JOURNAL "(II) modeset(0): Modeline \"1920x1080i\"x0.0   74.25 " FHD_I_COUNTS
	  " interlace +hsync +vsync (33.8 kHz e)", FHD_I },
	/* The numbers alone, and a line that a mail program has wrapped */
	{ "65" XGA_COUNTS, XGA },
	{ "Modeline \"xga\"\n65 MHz 1024 1048 1184\n1344 768 771 777 806\n-hsync -vsync", XGA },
	/* modetest, today and before it numbered its modes */
	{ "  #0 1920x1080 60.00" FHD_COUNTS " 148500 flags: phsync, pvsync; type: preferred, driver\n",
	  FHD },
	{ "  #12 1920x1080i 30.00" FHD_I_COUNTS " 74250 flags: phsync, pvsync, interlace; type: driver",
	  FHD_I },
	{ "  #1 low 60.05" DOUBLED_COUNTS " 12587 flags: nhsync, nvsync, dblscan; type: userdef",
	  DOUBLED },
	{ "  1024x768 60" XGA_COUNTS " 65000 flags: nhsync, nvsync; type: driver", XGA },
	{ "31\t30\tconnected\tHDMI-A-1\t520x290\t\t1\t30\n  modes:\n"
	  "  #0 1024x768 60.00" XGA_COUNTS " 65000 flags: ; type:\n", XGA },
	/* The kernel's log in 6.1, 6.12 and 4.19, and debugfs */
	{ "[    5.120394] [drm:drm_mode_debug_printmodeline [drm]] Modeline \"1920x1080\": 60 148500"
	  FHD_COUNTS " 0x48 0x5\n", FHD },
	{ "Dec 21 09:24:29 pc kernel: i915 0000:00:02.0: [drm:drm_mode_prune_invalid [drm]] "
	  "Rejected mode: \"1920x1080i\": 60 74250" FHD_I_COUNTS " 0x40 0x100015 (NO_INTERLACE)",
	  FHD_I },
	{ "Modeline 57:\"1024x768\" 0 65000" XGA_COUNTS " 0x40 0xa", XGA },
	{ "\tmode: \"\": 60 12587" DOUBLED_COUNTS " 0x0 0x2a\n", DOUBLED },
	{ "\"1920x1080\": 60 148500" FHD_COUNTS " 0x48 0x100005", FHD },
	/* A Raspberry Pi's config.txt */
	{ "hdmi_timings=1280 0 72 128 200 800 1 3 6 22 0 0 0 60 0 83500000 5", WXGA },
	{ "[all]\nhdmi_group=2\nhdmi_mode=87\n#hdmi_cvt=800 480 60\n"
	  "hdmi_timings:1=1920 1 88 44 148 1080 1 4 5 36 0 0 0 60 0 148500000 3 # panel\n"
	  "hdmi_drive=2\n", FHD },
	{ "dpi_timings = 1024 0 24 136 160 768 0 3 6 29 0 0 0 60 0 65000000 1", XGA },
	/* A decimal comma, and what web pages and word processors do to a line */
	{ "Modeline \"1024x768_60,00\" 65,00" XGA_COUNTS, XGA },
	{ "\ufeffModeline\u00a0\u201cxga\u201d\u202f65.0" XGA_COUNTS " \u2013hsync \u2212vsync", XGA },
	{ "# Latin-1\r\uff16\uff15\xa0" XGA_COUNTS "\r", XGA },
};

/* In these, an optional part at the end changes the timing. */
static const struct example open_forms[] = {
	{ "74.25" FHD_I_COUNTS " Interlace +hsync +vsync", FHD_I },
	{ "12.5875" DOUBLED_COUNTS " doublescan", DOUBLED },
	{ "hdmi_cvt=1280 800 60 5 0 0 1", WXGA_REDUCED },
	{ "video=HDMI-A-1:1280x800MR-24@60D,rotate=180", WXGA_REDUCED },
};

TEST(forms)
{
	for (size_t i = 0; i < ARRAY_SIZE(closed_forms); i++)
		check(_metadata, &dvi, &closed_forms[i]);
	for (size_t i = 0; i < ARRAY_SIZE(open_forms); i++)
		check(_metadata, &dvi, &open_forms[i]);
}

TEST(every_form_may_follow_the_command_that_printed_it)
{
	static const char *const prompts[] = {
		"$ ", "pi@raspberrypi:~ $ ", "root@kiosk:/boot# ", "[me@pc ~]$ ", "~ # ", "pc% ",
		"me@pc ~> ", "\u276f ", "bash-5.1# ", "LibreELEC:~ # ", " (venv) root@192.0.2.1:~# ", "> ",
		"PS C:\\> ",
	};
	static const char *const commands[] = {
		"vcgencmd hdmi_timings", "vcgencmd get_config hdmi_timings", "cvt 1280 800 60",
		"grep hdmi_cvt /boot/config.txt", "grep -o 'video=[^ ]*' /proc/cmdline",
		"dmesg | grep -m 1 Modeline", "grep Modeline /var/log/Xorg.0.log", "xrandr --verbose",
		"modetest -M vc4 -c | grep '#0'", "gtf 1280 1024 60 -x",
	};
	static const struct example name = { "1024x768", XGA };
	char text[1024];

	for (size_t i = 0; i < ARRAY_SIZE(prompts) * ARRAY_SIZE(commands); i++) {
		const char *prompt = prompts[i % ARRAY_SIZE(prompts)];

		for (size_t form = 0; form <= ARRAY_SIZE(closed_forms) + ARRAY_SIZE(open_forms); form++) {
			const size_t open = form - ARRAY_SIZE(closed_forms);
			const struct example *example = &name;

			if (form < ARRAY_SIZE(closed_forms))
				example = &closed_forms[form];
			else if (open < ARRAY_SIZE(open_forms))
				example = &open_forms[open];
			snprintf(text, sizeof(text), "%s%s\n%s\n%s", prompt,
				 commands[i / ARRAY_SIZE(prompts)], example->text, prompt);
			check(_metadata, &dvi, &(struct example){ text, example->timing });
		}
	}
}

TEST(a_command_may_hold_the_timing_itself)
{
	char why[LCDBOARD_REASON_SIZE];
	struct lcdboard_timing timing;

	check(_metadata, &dvi, &(struct example){
		"root@pi:~# vcgencmd hdmi_timings 1024 0 24 136 160 768 0 3 6 29 0 0 0 60 0 65000000 1",
		XGA });

	check(_metadata, &dvi, &(struct example){
		"$ grep video=VGA-1:1920x1080 /proc/cmdline\nquiet video=VGA-1:1920x1080M@60", FHD_CVT });

	EXPECT_FALSE(lcdboard_parse_mode(&dvi, "$ vcgencmd hdmi_timings 1024 0 24\nerror=2", &timing, why,
					 sizeof(why)));
	EXPECT_STREQ("line 1: the setting is cut off after 3 of its 17 numbers", why);
	EXPECT_FALSE(lcdboard_parse_mode(&dvi, "$ vcgencmd hdmi_timings\nhdmi_timings=1024 0", &timing,
					 why, sizeof(why)));
	EXPECT_STREQ("line 2: the setting is cut off after 2 of its 17 numbers", why);
}

/* Return: whether the start of @text is read. If not, the reason must name the cut. */
static bool read_start(struct __test_metadata *_metadata, const char *text, int length,
		       struct lcdboard_timing *timing)
{
	char start[512], why[LCDBOARD_REASON_SIZE] = "";

	ASSERT_GT((int)sizeof(start), length);
	snprintf(start, sizeof(start), "%.*s", length, text);
	if (lcdboard_parse_mode(&dvi, start, timing, why, sizeof(why)))
		return true;

	EXPECT_NE(NULL, strstr(why, "cut off"))
		TH_LOG("%s: %s", start, why);
	return false;
}

/* Whether the start of @text is no more than "1024x768 60": a name, if one does not know better. */
static bool is_a_name(const char *text, int length)
{
	int size = 0, rate = 0;

	sscanf(text, "%*[ \"]%*[0-9]x%*[0-9i]%*[\" ]%n%*[0-9] %n", &size, &rate);
	return length <= max(size, rate);
}

TEST(a_cut_never_changes_the_numbers_or_the_scan)
{
	const u8 polarity = LCDBOARD_HSYNC_POSITIVE | LCDBOARD_VSYNC_POSITIVE;

	for (size_t i = 0; i < ARRAY_SIZE(closed_forms); i++) {
		const char *text = closed_forms[i].text;
		struct lcdboard_timing whole, cut;

		ASSERT_TRUE(lcdboard_parse_mode(&dvi, text, &whole, NULL, 0));
		whole.flags |= polarity;
		for (int length = 0; text[length]; length++) {
			if (!read_start(_metadata, text, length, &cut) || is_a_name(text, length))
				continue;
			cut.flags |= polarity;
			EXPECT_TRUE(lcdboard_timing_equal(&whole, &cut))
				TH_LOG("%.*s: %s", length, text, describe(&cut));
		}
	}
}

TEST(a_cut_of_an_open_form_is_read_only_where_a_whole_one_could_end)
{
	/* A ^ marks each such place. */
	static const char *const texts[] = {
		"74.25" FHD_I_COUNTS "^ ^Interlace^ ^+hsync^ ^+vsync^",
		"12.5875" DOUBLED_COUNTS "^ ^doublescan^",
		"hdmi_cvt=1280 800 60^ ^5^ ^0^ ^0^ ^1^",
		"video=HDMI-A-1:1280x80^0^M^R^-24^@60^D^,^r^o^t^a^t^e^=^1^8^0^",
		"1920x108^0^i^@50^",
		"1080p^60^",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		struct lcdboard_timing timing;
		char text[128] = "";
		int length = 0;

		for (const char *at = texts[i]; *at; at++) {
			if (*at == '^')
				continue;
			text[length++] = *at;
			EXPECT_EQ(at[1] == '^', read_start(_metadata, text, length, &timing))
				TH_LOG("%s", text);
		}
	}
}

TEST(boot_settings)
{
	static const struct example examples[] = {
		{ "video=1024x768", XGA },
		{ "video=HDMI-A-1:1920x1080@60e", FHD },
		{ "video=HDMI-A-1:1920x1080M@60", FHD_CVT },
		{ "video=HDMI-A-1:1920x1080@60iD", FHD_I },
		{ "console=serial0,115200 video=LVDS-1:d video=VGA-1:1024x768-16@60 quiet\n", XGA },
		{ "GRUB_CMDLINE_LINUX=\"video=DVI-I-1:1024x768@60\"", XGA },
		{ "append \"video=efifb:off video=DP-1:1024x768,rotate=90 quiet\"", XGA },
		{ "hdmi_cvt=1920 1080 60", FHD_CVT },
		{ "hdmi_cvt 1280 800 60 5 0 0 0", WXGA },
		/* The same timing twice is one timing. */
		{ "65" XGA_COUNTS "\n65" XGA_COUNTS "\nvideo=1024x768@60", XGA },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		check(_metadata, &dvi, &examples[i]);
}

TEST(names)
{
	static const struct example examples[] = {
		{ "1024x768@60", XGA },
		{ " 1024X768\r\n", XGA },
		{ "1024x768p@60Hz", XGA },
		{ "\"1024x768_60.00\"", XGA },
		{ "640x480@72", "31500 640 664 704 832 480 489 492 520 --" },
		{ "1920x1080i@50", "74250 1920 2448 2492 2640 1080 1084 1094 1125 ++i" },
		{ "1920x1080@25i", "74250 1920 2448 2492 2640 1080 1084 1094 1125 ++i" },
		{ "1024 \u00d7 768 @ 60 Hz", XGA },
		{ "1024x768 60Hz", XGA },
		{ "   1024x768      60,00*+", XGA },
		{ "1024x768-24@60e", XGA },
		{ "1920x1080p60", FHD },
		{ "1080p60", FHD },
		{ "1080P", FHD },
		{ "1080i60", FHD_I },
		{ "720p@50", "74250 1280 1720 1760 1980 720 725 730 750 ++" },
		{ "576p", "27000 720 732 796 864 576 581 586 625 --" },
		{ "1920x1080M@60", FHD_CVT },
		{ "1280x800MR@60", WXGA_REDUCED },
		/* Of two timings with one name, the one that this input takes. */
		{ "1920x1200@60", "154000 1920 1968 2000 2080 1200 1203 1209 1235 +-" },
		{ "1920x1200@59.89", "193250 1920 2056 2256 2592 1200 1203 1209 1245 -+" },
		{ "1680x1050R@60", "119000 1680 1728 1760 1840 1050 1053 1059 1080 +-" },
		/* In no table: what cvt prints. */
		{ "2560x1440@60", "312250 2560 2752 3024 3488 1440 1443 1448 1493 -+" },
		{ "2560x1440@60R", "241500 2560 2608 2640 2720 1440 1443 1448 1481 +-" },
		{ "1400x1050@75", "156000 1400 1504 1648 1896 1050 1053 1057 1099 -+" },
	};
	static const struct example on_vga = {
		"1920x1200@60", "193250 1920 2056 2256 2592 1200 1203 1209 1245 -+"
	};
	const struct lcdboard_sink vga = SINK(sgx_1920, VGA);

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		check(_metadata, &dvi, &examples[i]);
	check(_metadata, &vga, &on_vga);
}

TEST(every_offered_mode_is_found_by_its_name)
{
	struct lcdboard_sink sink = { .model = lcdboard_models[0], .source = -1 };
	char page[4096], name[32], verdict[16];
	struct lcdboard_timing timing;

	while (next_sink(&sink)) {
		lcdboard_format_modes(&sink, page, sizeof(page));
		for (char *line = strtok(page, "\n"); line; line = strtok(NULL, "\n")) {
			ASSERT_EQ(2, sscanf(line, "%31s %*s %*s %15s", name, verdict));
			ASSERT_TRUE(lcdboard_parse_mode(&sink, name, &timing, NULL, 0));
			EXPECT_STREQ(verdict,
				     lcdboard_verdict_name(lcdboard_judge(&sink, &timing, NULL, 0)))
				TH_LOG(SINK_FMT ": %s", SINK_ARG(&sink), line);
		}
	}
}

TEST(mistakes_are_refused_with_their_cause)
{
	static const struct {
		const char *text, *cause;
	} mistakes[] = {
		{ "", "no timing" },
		{ "  # only a remark", "no timing" },
		{ "1280x", "no timing" },
		{ "1280x1024@", "no timing" },
		{ "1280x1024@60x", "no timing" },
		{ "1280.5x1024", "no timing" },
		{ "1280x1024-75", "no timing" },
		{ "\"1280x102", "no timing" },
		{ "1081p", "no timing" },
		{ "hdmi_group=2\nhdmi_mode=16", "no timing" },
		{ "1280x1024@0", "10 to 500 Hz" },
		{ "1280x1024@9999", "10 to 500 Hz" },
		{ "0x0@60", "64 to 16384" },
		{ "99999x768", "64 to 16384" },
		{ "4294968320x768", "64 to 16384" },
		{ "Modeline \"x\"", "cut off after 0" },
		{ "65 1024 1048 1184 1344 768 771 777", "cut off after 8" },
		{ "-65" XGA_COUNTS, "cut off after 8" },
		{ "65" XGA_COUNTS " 806", "too many numbers" },
		{ "0" XGA_COUNTS, "the clock is 0" },
		{ "4295032.296" XGA_COUNTS, "too high" },
		{ "65 1024 1048 1184 0 768 771 777 806", "rising order" },
		{ "65 1024 1000 1184 1344 768 771 777 806", "rising order" },
		{ "65 1024 1048 1184 66880 768 771 777 806", "at most 32767" },
		{ "65" XGA_COUNTS " vscan 900", "at most 32767" },
		{ "65 1024.5 1048 1184 1344 768 771 777 806", "\"1024.5\" is not a count" },
		{ "65 1,000 1048 1184 1344 768 771 777 806", "\"1,000\" is not a count" },
		{ "65 1024 1048 1184 1344abc 768 771 777 806", "\"1344abc\" does not belong" },
		{ "65" XGA_COUNTS " +hsnyc", "\"+hsnyc\" does not belong" },
		{ "65" XGA_COUNTS " \\\n interlase", "\"interlase\" does not belong" },
		{ "65" XGA_COUNTS " vscan", "\"vscan\" does not belong" },
		{ "Mode \"x\"\nDotClock 65\nVTimings 768 771 777 806\nHTimings 1024 1048 1184 1344\nEndMode",
		  "\"VTimings\" does not belong" },
		{ "Modeline \"1920x1080i\" 74.25" FHD_I_COUNTS, "no interlace flag" },
		{ "1920x1080 60.00" FHD_COUNTS, "if 60.00 is the clock in MHz, put Modeline first" },
		{ "#0 1920x1080 60.00" FHD_COUNTS " 148,500 flags: ;", "not a clock in kHz" },
		{ "\"\": 60 74250" FHD_I_COUNTS " 0x40 0x1", "states 60 Hz, but" },
		{ "65" XGA_COUNTS "\n\n148.5" FHD_COUNTS, "line 3: this is a second timing, after one on line 1" },
		{ "65" XGA_COUNTS "\r\nModeline \"b\" 148.5 1920", "line 2: the timing is cut off" },
		{ "video=LVDS-1:d", "video= has no size" },
		{ "video=VGA-1:1280x1024@60me", "\"1280x1024@60me\" is not" },
		{ "video=VGA-1:1280x1024@60d", "\"1280x1024@60d\" is not" },
		{ "hdmi_cvt=1280 800 60 5 1 0 0", "margins must be 0" },
		{ "hdmi_cvt=1280 800 60 5 0 0 0 0", "at most 7" },
		{ "hdmi_cvt=<width> <height> 60", "\"<width>\" is not a whole number" },
		{ "hdmi_timings=1920 1 88 44 148 1080 1 2 5 15 0 0 0 60 1 74250000 3", "interlaced must be 0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		char why[LCDBOARD_REASON_SIZE] = "";
		struct lcdboard_timing timing;

		EXPECT_FALSE(lcdboard_parse_mode(&dvi, mistakes[i].text, &timing, why, sizeof(why)))
			TH_LOG("%s", mistakes[i].text);
		EXPECT_NE(NULL, strstr(why, mistakes[i].cause))
			TH_LOG("%s: %s", mistakes[i].text, why);
	}
}

TEST_HARNESS_MAIN
