// SPDX-License-Identifier: GPL-2.0
/* The three protocols against the byte examples of the boards' and their siblings' manuals. */

#include "examples.h"

TEST(g19al_02_requests)
{
	CHECK(g19al_02, SET, 1,
	      { "brightness", "63", "'Sf 01 3F\r", "'f 01 OK3Fx", TAKEN },
	      { "soft_power", NULL, "'Sa 01 FF\r", "'a 01 OK01x", "1" },
	      { "audio/mute", "1", "'Sd 01 00\r", "'d 01 OK00x", TAKEN },
	      { "hue", "0", "'Si 01 32\r" },
	      { "hue", "-50", "'Si 01 00\r" },
	      { "hue", NULL, "'Si 01 FF\r", "'i 01 OK64x", "50" },
	      { "sharpness", "15", "'Sj 01 0F\r" },
	      { "geometry/wxga_mode", "1366", "'S^ 01 02\r", "'^ 01 OK02x", TAKEN },
	      { "source", "rgb", "'Sb 01 01\r" },
	      { "factory_reset", "confirm", "'S> 01 00\r", "'> 01 OK00x", TAKEN });
	CHECK(g19al_02, SET, 99, { "audio/volume", "100", "'Sc 63 64\r", "'c 63 OK64x", TAKEN });
	CHECK(g19al_02, PING, 2, { "soft_power", NULL, "'Sa 02 FF\r", "'a 02 OK00x", TAKEN });
}

#define G19_GET(reply, result) { "brightness", NULL, "'Sf 0A FF\r", "'" reply, result }

TEST(g19al_02_reply_styles)
{
	CHECK(g19al_02, SET, 10,
	      G19_GET("f A OK5x", "5"), G19_GET("f 0a OK3fx", "63"), G19_GET("f 0A OK3FX", "63"),
	      G19_GET("F 0A ok3Fx", "63"), G19_GET("\r\nf 0A OK20x\r\n", "32"),
	      G19_GET("Sf 0A FF\rf 0A OK20x", "32"), G19_GET("xx f x\xffx f 0A OK20x", "32"),
	      G19_GET("f 0A NGx", REFUSED), G19_GET("f 0A NG00x", REFUSED));
	CHECK(g19al_02, SET, 0,
	      { "contrast", "1", "'Sg 00 01\r", "'g 00 OK01x", TAKEN },
	      { "contrast", "1", "'Sg 00 01\r", "'g 2A OK01x", TAKEN });
}

TEST(g19al_02_takes_no_other_reply)
{
	CHECK(g19al_02, SET, 10,
	      G19_GET("g 0A OK20x", NO_MATCH), G19_GET("f 0B OK20x", NO_MATCH),
	      G19_GET("f 00 OK20x", NO_MATCH), G19_GET("f 0A OKx", NO_MATCH),
	      G19_GET("f 0A OK200x", NO_MATCH), G19_GET("f 0A OK2Gx", NO_MATCH),
	      G19_GET("f 0A OK20", NO_MATCH), G19_GET("f 0A 0K20x", NO_MATCH),
	      G19_GET("f 0A OK40x", OUT_OF_RANGE),
	      { "brightness", "1", "'Sf 0A 01\r", "'f 0A OK02x", REFUSED });
}

#define LG_GET(name, letters, reply, ...) { name, NULL, "'" letters " FF\r", "'" reply, __VA_ARGS__ }

/*
 * What owners have published of their displays' replies. The protocol page has the sources in
 * full. A reply to a command that the driver never sends must be no other command's.
 */
TEST(lg_replies_from_real_displays)
{
	/* Four 55VX1D-B, from JLDFACE's Symcon-LG. The serial number is not theirs. */
	CHECK(lg_signage, SET, 1,
	      LG_GET("soft_power", "ka 01", "a 01 OK01x", "1"),
	      LG_GET("source", "xb 01", "b 01 OKa0x", "hdmi"),
	      LG_GET("backlight_switch", "kd 01", "d 01 OK00x", "1"),
	      LG_GET("backlight", "mg 01", "g 01 OK55x", "85"),
	      LG_GET("audio/volume", "kf 01", "f 01 NGffx", REFUSED),
	      LG_GET("audio/mute", "ke 01", "e 01 NGffx", REFUSED),
	      LG_GET("temperature", "dn 01", "n 01 OK25x", "37"),
	      LG_GET("signal/present", "sv 01 02", "v 01 OK0201x", "1"),
	      LG_GET("info/serial", "fy 01", "y 01 OK901KABC1D234x", "901KABC1D234", true),
	      LG_GET("info/firmware", "fz 01", "z 01 OK033070x", "03.30.70", true),
	      LG_GET("saturation", "ki 01", "i 01 NGffx", REFUSED));

	/* A 75UH5F-HJ, from mvs90's lg_rs232_ip. */
	CHECK(lg_signage, SET, 1,
	      LG_GET("info/firmware", "fz 01", "z 01 OK041350x", "04.13.50", true),
	      LG_GET("info/model", "fv 01", "v 01 OK3735554835462d484ax", "75UH5F-HJ"),
	      LG_GET("info/model", "fv 01", "v 01 OK0201x", NO_MATCH),
	      LG_GET("auto_power_off", "fg 01", "g 01 OK01x", "1"),
	      LG_GET("standby_mode", "sn 01 0c", "n 01 OK0c05x", "network-ready"),
	      LG_GET("picture_mode", "dx 01", "x 01 OK01x", "standard"),
	      LG_GET("source", "xb 01", "b 01 OK90x", "hdmi"),
	      LG_GET("temperature", "dn 01", "n 01 OK20x", "32"),
	      LG_GET("info/runtime_minutes", "dl 01", "l 01 OK1c2ax", "432600"),
	      LG_GET("energy_saving", "jq 01", "q 01 OK01x", "minimum"),
	      LG_GET("backlight", "mg 01", "g 01 OK4bx", "75"),
	      LG_GET("brightness", "kh 01", "h 01 OK32x", "50"),
	      LG_GET("signal/present", "sv 01 02", "v 01 OK0201x", "1"),
	      LG_GET("signal/present", "sv 01 02", "v 01 OK0300x", NO_MATCH),
	      LG_GET("signal/present", "sv 01 02", "v 01 OK3735554835462d484ax", NO_MATCH),
	      LG_GET("info/network_in_standby", "sn 01 0c", "n 01 OK0c05x", "1"),
	      LG_GET("info/network_in_standby", "sn 01 0c", "n 01 OK0b00x", NO_MATCH),
	      LG_GET("info/network_in_standby", "sn 01 0c", "n 01 OKa900x", NO_MATCH),
	      LG_GET("temperature", "dn 01", "n 01 OK0c05x", NO_MATCH));

	/* A 110UM5K-BP and another display, from PepperDash's epi-lg-display. */
	CHECK(lg_signage, SET, 1,
	      { "source", "hdmi3", "'xb 01 92\r", "'b 01 NG92x", REFUSED },
	      LG_GET("source", "xb 01", "b 01 OKa6x", "hdmi3"),
	      { "soft_power", "0", "'ka 01 00\r", "'mc 01 ea\nmc 01 ea\nmc 01 ea\na 01 OK00x", TAKEN },
	      LG_GET("scaling", "kc 01", "mc 01 ea\nmc 01 ea\n", NO_MATCH),
	      LG_GET("source", "xb 01", "\xf9\xfdmc 01 ea\r\nb 01 OK91x", "hdmi2"));

	/* TVs: an OLED55CX in the blog "I Am Number 6", and russdill's smart-cec. */
	CHECK(lg_tv, SET, 1,
	      LG_GET("audio/mute", "ke 01", "e 01 OK01x", "0"),
	      LG_GET("osd/key_lock", "km 01", "m 01 OK00x", "0"),
	      LG_GET("osd/key_lock", "km 01", "m 01 NGx", REFUSED));
	/* A 42LE8500 in the Remote Central forum, and a 42PX-D in the AMX forum. */
	CHECK(lg_tv, SET, 1,
	      LG_GET("source", "xb 01", "b 00 OKe61ex", NO_MATCH),
	      { "soft_power", "1", "'ka 01 01\r", "F8 80", NO_MATCH },
	      { "soft_power", "0", "'ka 01 00\r", "80", NO_MATCH });
	/* A TV, from NorthernMan54's homebridge-lg-rs232-tv. The long replies tell the channel. */
	CHECK(lg_tv, SET, 0,
	      LG_GET("source", "xb 00", "b 00 NGffx", REFUSED),
	      LG_GET("soft_power", "ka 00", "a 00 OK080009000102x", NO_MATCH),
	      LG_GET("soft_power", "ka 00", "a 00 OK1f0011000102x", NO_MATCH),
	      LG_GET("soft_power", "ka 00", "a 00 OK1f0011000202x", NO_MATCH));
	/* From an owner's control script, whose author is not known: on, and in standby. */
	CHECK(lg_signage, SET, 1,
	      LG_GET("temperature", "dn 01", "n 01 OK22x", "34"),
	      LG_GET("temperature", "dn 01", "n 01 NG00x", REFUSED));
}

TEST(lg_replies_in_other_forms)
{
	CHECK(lg_signage, SET, 1,
	      LG_GET("info/serial", "fy 01", "y 01 OKx01KXBC1x23Xx", "x01KXBC1x23X", true),
	      LG_GET("info/serial", "fy 01", "y 01 OK12x34x\r\n", "12x34", true),
	      LG_GET("info/serial", "fy 01", "y 01 OK12x34xy 01 OK12x34x", "12x34", true),
	      LG_GET("info/serial", "fy 01", "y 01 OKx", NO_MATCH),
	      LG_GET("info/serial", "fy 01", "y 01 NGffx", REFUSED),
	      LG_GET("info/model", "fv 01", "v 01 OK37350000x", "75"),
	      LG_GET("info/model", "fv 01", "v 01 OK37355x", NO_MATCH),
	      LG_GET("info/model", "fv 01", "v 01 OK370a35x", NO_MATCH),
	      LG_GET("info/model", "fv 01", "v 01 OK00x", NO_MATCH),
	      LG_GET("wall/rows", "dz 01", "z 01 OK01023x", NO_MATCH),
	      LG_GET("signal/present", "sv 01 02", "v 01 NG02ffx", REFUSED),
	      LG_GET("picture_mode", "dx 01", "a 01 OK01xx 01 OK02x", "cinema"),
	      LG_GET("backlight", "mg 01", "g 1 OK4bx", "75"),
	      LG_GET("backlight", "mg 01", "g 0001 OK4bx", "75"),
	      LG_GET("backlight", "mg 01", "g 00001 OK4bx", NO_MATCH),
	      LG_GET("backlight", "mg 01", "g 101 OK4bx", NO_MATCH),
	      LG_GET("energy_saving", "jq 01", "q 01 OK05x", OUT_OF_RANGE),
	      { "color/temperature", "3200", "'xu 01 70\r" },
	      { "color/temperature", "13000", "'xu 01 D2\r" });
	CHECK(lg_signage, SET, 1000, LG_GET("picture_mode", "dx 3E8", "x 3e8 OK01x", "standard"));
	CHECK(lg_tv, SET, 10, LG_GET("backlight_switch", "kd 0A", "d 0a OK10x", "0"));
}

TEST(later_digital_view_boards)
{
	CHECK(digital_view, SET, 0,
	      { "backlight", "100", "E0 36 34", "E0 36 34 36 34", TAKEN },
	      { "backlight_switch", "1", "E1 31", "E1 31 31", TAKEN },
	      { "source", "displayport", "98 50 31", "98 50 31 50 31", TAKEN },
	      { "signal/source", NULL, "C9", "C9 48 33 30 30", "hdmi3" });
}

TEST(sibling_exchanges)
{
	CHECK(sgx_1920, SET, 0,
	      { "contrast", "50", "82 41 34 45", "82 41 34 45 34 45", TAKEN },
	      { "contrast", NULL, "82 41 3F", "82 41 3F 43 35", "169" },
	      { "osd/key", "menu", "F7", "F7", TAKEN },
	      { "osd/x", "128", "90 30 38 30", "90 30 38 30 30 38 30", TAKEN },
	      { "pip/source", "composite", "A7 42 31", "A7 42 31 42 31", TAKEN },
	      { "signal/source", NULL, "C9", "C9 46 31 30 30", "dvi" },
	      { "signal/pip_source", NULL, "C9", "C9 46 31 30 30", "none" },
	      { "signal/width", NULL, "B7", "B7 35 30 30", "1280" },
	      { "signal/line_rate_hz", NULL, "B9", "B9 33 31 46", "79900" },
	      { "signal/refresh_millihz", NULL, "BA", "BA 32 45 44 70", "74900" },
	      { "signal/interlaced", NULL, "BA", "BA 32 45 44 70", "0" },
	      { "soft_power", "1", "C8 31", "C8 31 31", TAKEN },
	      { "scaling", "1:1", "8C 30", "8C 30", TAKEN, true });
	CHECK(sgx_1920, PROBE, 0,
	      { "brightness", NULL, "C4 38 31", "C4 38 31 31", "1" },
	      { "brightness", NULL, "C4 38 31", "C4 38 31 30", "0" },
	      { "dimming/ambient", NULL, "C4 45 45 34 41", "C4 45 45 34 41 31", "1" });
}

/* The siblings' example asks about a command that neither of our boards has. */
TEST(sibling_probe_of_an_extension)
{
	static const struct lcdboard_control other = { "other", .opcode = 0xee, .set = "\\" };
	struct lcdboard_model model = lcdboard_sgx_1920;

	model.controls = &other;
	model.num_controls = 1;
	check(_metadata, &model, LCDBOARD_PROBE, 0, (const struct example[]){
		{ "other", NULL, "C4 45 45 35 43", "C4 45 45 35 43 31", "1" }, { } });
}

#define SEND_TEXT "F0 53 30 31 53 65 6E 64 20 54 65 78 74 0A"

TEST(printed_overlay_exchanges)
{
	static const struct example both[] = {
		{ "text/line1", "Send Text", SEND_TEXT, SEND_TEXT " 31", TAKEN },
		{ "text/clear", "1", "F0 43 30 31", "F0 43 30 31 30 31", TAKEN },
		{ "text/x", "1", "F0 48 30 31", "F0 48 30 31 30 31", TAKEN },
		{ "text/y", "1", "F0 56 30 31", "F0 56 30 31 30 31", TAKEN },
		{ "text/offset", "100", "F0 4F 30 36 34", "F0 4F 30 36 34 30 36 34", TAKEN },
		{ "text/transparency", "8", "F0 42 38", "F0 42 38 38", TAKEN },
		{ }
	};

	check(_metadata, &lcdboard_galaxy_4, LCDBOARD_SET, 0, both);
	check(_metadata, &lcdboard_sgx_1920, LCDBOARD_SET, 0, both);
	CHECK(sgx_1920, SET, 0,
	      { "text/width", "640", "F0 58 32 38 30", "F0 58 32 38 30 32 38 30", TAKEN },
	      { "text/background", "1", "F0 51 31", "F0 51 31 31", TAKEN },
	      { "mark/symbol", "!", "F1 53 21", "F1 53 21 31", TAKEN },
	      { "mark/clear", "1", "F1 43", "F1 43 31", TAKEN },
	      { "mark/x", "1", "F1 48 30 31", "F1 48 30 31 30 31", TAKEN },
	      { "mark/y", "1", "F1 56 30 31", "F1 56 30 31 30 31", TAKEN },
	      { "mark/transparency", "8", "F1 42 38", "F1 42 38 38", TAKEN });
}

#define LONGEST "0123456789012345678901234567890123"

TEST(opcode_values)
{
	CHECK(sgx_1920, SET, 0,
	      { "text/line4", LONGEST, "'\xf0S04" LONGEST "\n", "'\xf0S04" LONGEST "\n1", TAKEN },
	      { "brightness", "0", "81 34 45" },
	      { "contrast", "0", "82 41 31 43" },
	      { "hue", "0", "84 37 39" },
	      { "sharpness", "-12", "8A 46 34", "8A 46 34 66 34", TAKEN },
	      { "sharpness", NULL, "8A 3F", "8A 3F 46 46", "-1" },
	      { "sizing/x", "-120", "B1 46 38 38" },
	      { "sizing/x", "120", "B1 30 37 38" },
	      { "zoom/level", "163", "A8 30 30 41 33" },
	      { "dimming/frequency", "440", "E6 31 42 38" },
	      { "audio/mute", "1", "80 4D 30" },
	      { "source", "hdmi", "98 48 31" },
	      { "pip/source", "off", "A7 40 30" },
	      { "marker/safe_area_size", "99", "EE 47 36 33" },
	      { "gamma/blue", "255", "BF 31 46 32 46 46" },
	      { "gamma/red", NULL, "BF 31 46 30 3F", "BF 31 46 30 3F 38 30", "128" },
	      { "source_dvi/contrast", "200", "82 41 69 46 31 45 34" },
	      { "source_hdmi/red_6500", NULL, "B4 6F 48 31 32", "B4 6F 48 31 32 45 43", "80" },
	      { "info/runtime_minutes", NULL, "A1 3F", "A1 3F 30 30 30 31 30", "480" });
	CHECK(galaxy_4, SET, 0,
	      { "sharpness", "-15", "8A 46 31" },
	      { "source", NULL, "98 3F", "98 3F 47 31", "component-hd" },
	      { "pip/mode", NULL, "A6 3F", "A6 3F 30 33", "pip" });
}

TEST(opcode_reply_styles)
{
	CHECK(sgx_1920, SET, 0,
	      { "info/firmware", NULL, "CB 30", "'\3130V0.39.00", "V0.39.00", true },
	      { "info/firmware", NULL, "CB 30", "'\31300123", "0123", true },
	      { "signal/refresh_millihz", NULL, "BA", "BA 32 35 38", "60000", true },
	      { "signal/interlaced", NULL, "BA", "BA 32 35 38", "0", true },
	      { "signal/interlaced", NULL, "BA", "BA 32 35 38 69", "1" },
	      { "signal/pip_source", NULL, "C9", "C9 41 31 2C 48 31", "hdmi" },
	      { "scaling", "fill", "8C 31", "8C 31 31", TAKEN },
	      { "contrast", NULL, "82 41 3F", "FF 30 82 82 41 3F 63 35", "169" });
	CHECK(sgx_1920, PING, 0,
	      { "soft_power", NULL, "C8 3F", "C8 3F 30", TAKEN },
	      { "soft_power", NULL, "C8 3F", "C1 31 31", TAKEN },
	      { "soft_power", NULL, "C8 3F", "31", TAKEN, true },
	      { "soft_power", NULL, "C8 3F", "33 31", NO_MATCH },
	      { "soft_power", NULL, "C8 3F", "80 4D 3F 31", NO_MATCH });
}

TEST(opcode_firmware_that_differs)
{
	CHECK(galaxy_4, SET, 0,
	      { "signal/refresh_millihz", NULL, "BA", "BA 30 33 43 70", "60000" },
	      { "signal/refresh_millihz", NULL, "BA", "BA 30 43 37 70", "199000" },
	      { "signal/refresh_millihz", NULL, "BA", "BA 30 43 38 70", "20000" },
	      { "signal/source", NULL, "C9", "C9 46 31", "dvi", true },
	      { "signal/pip_source", NULL, "C9", "C9 46 31", "none", true },
	      /* Until the quirk no-echo is in force, a value alone could be anything's. */
	      { "contrast", NULL, "82 41 3F", "34 45", NO_MATCH });
}

TEST(opcode_takes_no_other_reply)
{
	CHECK(sgx_1920, SET, 0,
	      { "contrast", "50", "82 41 34 45", "82 41 34 45 34 46", REFUSED },
	      { "contrast", "50", "82 41 34 45", "82 41 34 46 34 45", NO_MATCH },
	      { "contrast", "50", "82 41 34 45", "82 41 34 45", NO_MATCH },
	      { "contrast", NULL, "82 41 3F", "82 41 3F 43 47", NO_MATCH },
	      { "contrast", NULL, "82 41 3F", "82 41 3F 45 35", OUT_OF_RANGE },
	      { "dimming/frequency", NULL, "E6 3F", "E6 3F 30 36 35", OUT_OF_RANGE },
	      { "source", NULL, "98 3F", "98 3F 5A 31", "0x5a31" },
	      { "source", NULL, "98 3F", "98 3F 3F 31", OUT_OF_RANGE },
	      { "source", "dvi", "98 46 31", "98 46 31 41 31", REFUSED },
	      { "scaling", "fill", "8C 31", "8C 31 32", REFUSED },
	      { "scaling", NULL, "8C 3F", "8C 3F", NO_MATCH },
	      { "osd/key", "menu", "F7", "12 F7", NO_MATCH },
	      { "auto_adjust", "1", "C3", "C3 30", REFUSED },
	      { "calibration/load", "confirm", "D8", "D8 45", REFUSED },
	      { "info/firmware", NULL, "CB 30", "CB 30 56 30 2E 0A 31", NO_MATCH });
}

TEST(po_series_printed_key_and_set_frames)
{
	CHECK(po_series, SET_BLIND, 0,
	      { "osd/key", "menu", "04 21 00 DB" }, { "osd/key", "down", "04 21 01 DA" },
	      { "osd/key", "up", "04 21 02 D9" }, { "osd/key", "left", "04 21 03 D8" },
	      { "osd/key", "right", "04 21 04 D7" }, { "osd/key", "source", "04 21 05 D6" },
	      { "osd/key", "power", "04 21 06 D5" },
	      { "brightness", "100", "08 22 00 00 00 00 64 72" },
	      { "brightness", "80", "08 22 00 00 00 00 50 86" },
	      { "contrast", "100", "08 22 01 00 00 00 64 71" },
	      { "contrast", "40", "08 22 01 00 00 00 28 AD" },
	      { "sharpness", "3", "08 22 03 00 00 00 07 CC" },
	      { "sharpness", "4", "08 22 03 00 00 00 08 CB" },
	      { "sharpness", "-4", "08 22 03 00 00 00 00 D3" },
	      { "sharpness", "0", "08 22 03 00 00 00 04 CF" },
	      { "source", "dvi", "08 22 05 00 00 00 00 D1" },
	      { "source", "vga", "08 22 06 00 00 00 00 D0" },
	      { "auto_adjust", "1", "08 22 07 00 00 00 00 CF" },
	      { "color/auto_calibrate", "1", "08 22 08 00 00 00 00 CE" },
	      { "audio/volume", "100", "08 22 09 00 00 00 64 69" },
	      { "audio/volume", "50", "08 22 09 00 00 00 32 9B" },
	      { "audio/mute", "1", "08 22 0A 00 00 00 01 CB" },
	      { "audio/mute", "0", "08 22 0A 00 00 00 00 CC" },
	      { "geometry/phase", "100", "08 22 0B 00 00 00 64 67" },
	      { "geometry/phase", "20", "08 22 0B 00 00 00 14 B7" },
	      { "color/temperature", "4200", "08 22 04 00 00 00 02 D0" },
	      { "color/temperature", "5000", "08 22 04 00 00 00 03 CF" },
	      { "color/temperature", "6500", "08 22 04 00 00 00 04 CE" },
	      { "color/temperature", "7500", "08 22 04 00 00 00 05 CD" },
	      { "color/temperature", "9300", "08 22 04 00 00 00 06 CC" },
	      { "color/temperature", "user", "08 22 04 00 00 00 07 CB" },
	      { "color/red", "50", "08 22 0E 00 00 00 32 96" },
	      { "color/green", "20", "08 22 0F 00 00 00 14 B3" },
	      { "color/blue", "80", "08 22 10 00 00 00 50 76" },
	      { "factory_reset", "confirm", "08 22 11 00 00 00 00 C5" },
	      { "color/space", "full", "08 22 12 00 00 00 00 C4" },
	      { "color/space", "srgb", "08 22 13 00 00 00 02 C1" },
	      { "soft_power", "0", "08 22 FE 00 00 00 00 D8" },
	      { "soft_power", "1", "08 22 FD 00 00 00 00 D9" });
}

TEST(po_series_printed_get_frames)
{
	CHECK(po_series, SET, 0,
	      { "source", NULL, "04 21 07 D4" }, { "brightness", NULL, "04 21 08 D3" },
	      { "contrast", NULL, "04 21 09 D2" }, { "sharpness", NULL, "04 21 0A D1" },
	      { "color/temperature", NULL, "04 21 0B D0" }, { "color/red", NULL, "04 21 0C CF" },
	      { "color/green", NULL, "04 21 0D CE" }, { "color/blue", NULL, "04 21 0E CD" },
	      { "audio/volume", NULL, "04 21 0F CC" }, { "geometry/phase", NULL, "04 21 10 CB" },
	      { "geometry/clock", NULL, "04 21 11 CA" }, { "geometry/x", NULL, "04 21 12 C9" },
	      { "geometry/y", NULL, "04 21 13 C8" }, { "audio/mute", NULL, "04 21 14 C7" },
	      { "color/space", NULL, "04 21 15 C6" });
}

#define PO_DUMP(head, tail) \
	{ "soft_power", NULL, "04 21 16 C5", head " FF FF FF FF FF FF FF FF FF FF " tail, TAKEN }

TEST(po_series_printed_power_dumps)
{
	CHECK(po_series, PING, 0,
	      PO_DUMP("10 0D 50 6F 77 E5 F2 A0 3A 20", "82 FE 80 00 00 DC 83 0C F1"),
	      PO_DUMP("9A 0D 50 6F F7 E5 F2 A0 3A 20", "82 FE 80 80 00 DC 83 8C F1"),
	      PO_DUMP("9A 8D 50 6F 77 E5 F2 A0 BA 20", "82 FE 80 80 00 DC 83 8C F1"),
	      PO_DUMP("9A 8D D0 6F 77 65 F2 A0 BA A0", "02 FE 80 80 80 DC 83 8C F1"),
	      PO_DUMP("1A 0D 50 6F F7 E5 F2 A0 3A 20", "82 FE 00 00 00 DC 03 0C F1"),
	      PO_DUMP("1A 0D 50 6F F7 E5 F2 A0 3A 20", "82 FE 00 00 00 DC 83 0C F1"),
	      PO_DUMP("1A 0D 50 EF F7 E5 F2 20 3A 20", "82 FE 00 00 00 DC 03 0C F1"),
	      { "soft_power", NULL, "04 21 16 C5", "'\rPower : 1", TAKEN, true },
	      { "soft_power", NULL, "04 21 16 C5", "'\rContrast : 1\r\n", NO_MATCH });
}

#define PO_GET(reply, ...) { "contrast", NULL, "04 21 09 D2", reply, __VA_ARGS__ }
#define PO_USER "08 22 04 00 00 00 07 CB 04 21 0B D0"

TEST(po_series_read_backs)
{
	CHECK(po_series, SET, 0,
	      PO_GET("'\rContrast : 40\r\n", "40"), PO_GET("'\rContrast:100", "100", true),
	      PO_GET("9A 8D C3 F4 A0 BA A0 B4 B0 8D", "40"),
	      PO_GET("'\rContrast : 101\r", OUT_OF_RANGE), PO_GET("'\rContrast : \r", NO_MATCH),
	      PO_GET("'\rContrast : -4\r", NO_MATCH), PO_GET("'\rContrast : 1000000\r", NO_MATCH),
	      PO_GET("' : 40\r", NO_MATCH),
	      { "color/temperature", NULL, "04 21 0B D0", "'Color : 1\r", "user" },
	      { "color/temperature", NULL, "04 21 0B D0", "'Color : 6\r", "9300" },
	      { "color/temperature", "user", PO_USER, "'Color : 1\r", TAKEN },
	      { "color/temperature", "user", PO_USER, "'Color : 4\r", REFUSED });
}

TEST_HARNESS_MAIN
