// SPDX-License-Identifier: GPL-2.0
/* What the styles make an SGX-1920 or a Galaxy 4 overlook, and what they make it send back. */

#include <string.h>

#include "dv.h"

#define FIRST_BUTTON	0xf7

/* The first letters of the sources of each kind. DVI and HDMI are of neither. */
#define PC_INPUTS		"A"
#define ANALOG_VIDEO_INPUTS	"BCDG"
#define VIDEO_INPUTS		ANALOG_VIDEO_INPUTS "E"

static bool is_dimming(int opcode)
{
	return opcode == 0xe5 || opcode == 0xe6;
}

/* Whether the firmware does not know the opcode at all. */
bool dv_style_lacks(const struct board *board, int opcode)
{
	u64 styles = board->chain->styles;

	switch (opcode) {
	case 0xc1:
		return styles & STYLE_NO_C1;
	case DV_AVAILABLE:
		return styles & STYLE_SILENT_C4;
	case 0xc8:
		return styles & STYLE_NO_POWER;
	default:
		return is_dimming(opcode) &&
		       styles & (STYLE_SILENT_DIMMING | STYLE_VOLTAGE_DIMMING);
	}
}

static bool suits_input(const struct board *board, u8 opcode)
{
	static const struct {
		u8 opcode;
		const char *inputs;
	} limits[] = {
		{ 0x83, VIDEO_INPUTS }, { 0x84, VIDEO_INPUTS }, { 0x8a, VIDEO_INPUTS },
		{ 0x85, PC_INPUTS }, { 0x86, PC_INPUTS }, { 0x87, PC_INPUTS },
		{ 0x9b, ANALOG_VIDEO_INPUTS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++)
		if (limits[i].opcode == opcode)
			return strchr(limits[i].inputs, board_get(board, "source") >> 8);

	return true;
}

/* Whether a request with a known opcode is dropped. */
bool dv_style_ignores(const struct board *board, const struct dv_request *request)
{
	const struct key *key = request->setting->key;
	u64 styles = board->chain->styles;

	if (key->layout == LAYOUT_AVAILABLE)
		return styles & STYLE_SILENT_DIMMING && is_dimming(request->value);
	if (key_is(key, "power"))
		return styles & STYLE_NO_POWER_QUERY && request->form == FORM_QUERY;

	return styles & STYLE_INPUT_CONTROLS && !suits_input(board, key->code);
}

bool dv_acknowledges(const struct board *board)
{
	return !board_is_silenced(board) &&
	       (board_get(board, "ack") || board->chain->styles & STYLE_NO_C1);
}

/* Whether a byte goes back as soon as it has come, whatever it means. */
bool dv_style_echoes(const struct board *board, u8 byte)
{
	u64 styles = board->chain->styles;

	return styles & STYLE_SHORT_C4 && !(styles & STYLE_VALUE_ONLY) &&
	       !(styles & STYLE_NO_KEY_ECHO && byte >= FIRST_BUTTON) && dv_acknowledges(board);
}
