// SPDX-License-Identifier: GPL-2.0
/* Which VCP codes a model has, and their values to and from those of its controls. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/lcdboard/ddc.h>

#define VERSION_PART_DIGITS	2

static const struct lcdboard_vcp_feature common[] = {
	{ VCP_NEW_VALUE },
	{ VCP_ACTIVE_CONTROL },
	{ VCP_TECHNOLOGY, .constant = VCP_TFT_LCD },
	{ VCP_VERSION, .constant = VCP_MCCS_2_2 },
};

static bool comes_sooner(u8 code, u8 after, const struct lcdboard_vcp_feature *best)
{
	return code > after && (!best->code || code < best->code);
}

/**
 * lcdboard_vcp_next() - walk a model's codes in rising order
 * @model: the board
 * @after: the previous code, or 0
 * @feature: the result
 *
 * Return: false if there is no higher code.
 */
bool lcdboard_vcp_next(const struct lcdboard_model *model, u8 after,
		       struct lcdboard_vcp_feature *feature)
{
	feature->code = 0;

	for (size_t i = 0; i < ARRAY_SIZE(common); i++)
		if (comes_sooner(common[i].code, after, feature))
			*feature = common[i];

	lcdboard_for_each_control(control, model) {
		u8 code = control->vcp;

		if (code == VCP_H_MIRROR && after >= VCP_H_MIRROR)
			code = VCP_V_MIRROR;
		if (comes_sooner(code, after, feature))
			*feature = (struct lcdboard_vcp_feature){ code, control };
	}

	return feature->code;
}

/**
 * lcdboard_vcp_find() - look a code up
 * @model: the board
 * @code: any byte
 * @feature: the result
 *
 * Return: whether the model has it.
 */
bool lcdboard_vcp_find(const struct lcdboard_model *model, u8 code,
		       struct lcdboard_vcp_feature *feature)
{
	return code && lcdboard_vcp_next(model, code - 1, feature) && feature->code == code;
}

/* The usage counter's control can be written, but not by whoever sits at the screen. */
bool lcdboard_vcp_is_writable(const struct lcdboard_vcp_feature *feature)
{
	return feature->control && feature->control->set && feature->code != VCP_USAGE_TIME;
}

/**
 * lcdboard_vcp_choice() - list the values that a non-continuous code takes
 * @feature: the code
 * @index: from 0, rising by one until there is no more
 *
 * Return: the value, or -1 after the last, and for a code that has no list.
 */
int lcdboard_vcp_choice(const struct lcdboard_vcp_feature *feature, unsigned int index)
{
	const struct lcdboard_control *control = feature->control;
	unsigned int count = 0;

	if (!control || !control->words)
		return -1;
	if (lcdboard_vcp_is_mirror(feature->code) || (control->flags & LCDBOARD_ACTION))
		return index <= 1 ? (int)index : -1;

	while (control->words[count].name)
		count++;
	if (index < count)
		return control->words[index].vcp;

	return index == count && feature->code == VCP_POWER ? VCP_SWITCH_OFF : -1;
}

static u16 mirror_bit(u8 code)
{
	return code == VCP_H_MIRROR ? VCP_MIRRORS_H : VCP_MIRRORS_V;
}

static s32 step_of(const struct lcdboard_control *control)
{
	return control->step ?: 1;
}

static struct lcdboard_vcp_reading read_word(const struct lcdboard_vcp_feature *feature, s32 number)
{
	const struct lcdboard_control *control = feature->control;
	struct lcdboard_vcp_reading reading = { };
	int choice;

	for (unsigned int i = 0; (choice = lcdboard_vcp_choice(feature, i)) >= 0; i++)
		if (choice > reading.max)
			reading.max = choice;

	if (control->flags & LCDBOARD_ACTION)
		reading.value = number ? VCP_RUN : VCP_IDLE;
	else if (lcdboard_vcp_is_mirror(feature->code))
		reading.value = !!(control->words[number].vcp & mirror_bit(feature->code));
	else if (lcdboard_is_unnamed(control, number))
		reading.value = VCP_UNNAMED_INPUT;
	else
		reading.value = control->words[number].vcp;

	if (feature->code == VCP_MUTE) {
		reading.max |= VCP_UNBLANKED;
		reading.value |= VCP_UNBLANKED;
	}

	return reading;
}

/* A measurement runs on into the bytes that otherwise hold the maximum. */
static struct lcdboard_vcp_reading read_wide(u32 value)
{
	return (struct lcdboard_vcp_reading){ .max = value >> 16, .value = value & 0xffff };
}

/* All ones say that a frequency cannot be determined. */
static struct lcdboard_vcp_reading read_frequency(u32 value)
{
	return read_wide(value ?: 0xffffffff);
}

/* "01.20.03", "V1.20" and "0120" are all version 1, revision 20. */
static bool read_version(const char *text, struct lcdboard_vcp_reading *reading)
{
	*reading = (struct lcdboard_vcp_reading){ };

	while (*text && !isdigit((u8)*text))
		text++;

	for (unsigned int part = 0; part < 2; part++) {
		unsigned int digits, number = 0;

		for (digits = 0; digits < VERSION_PART_DIGITS && isdigit((u8)*text); digits++)
			number = number * 10 + *text++ - '0';
		if (!digits)
			return false;

		reading->value = reading->value << 8 | number;
		if (*text == '.')
			text++;
	}

	return true;
}

/**
 * lcdboard_vcp_encode() - give a control's value as a Get reports it
 * @feature: a code that has a control
 * @number: a valid value of the control; for an action, whether it is running
 * @text: the value of a text control
 * @reading: the result
 *
 * Return: false if the code cannot express the value.
 */
bool lcdboard_vcp_encode(const struct lcdboard_vcp_feature *feature, s32 number, const char *text,
			 struct lcdboard_vcp_reading *reading)
{
	const struct lcdboard_control *control = feature->control;

	switch (feature->code) {
	case VCP_FIRMWARE:
		return read_version(text, reading);
	case VCP_H_FREQUENCY:
		*reading = read_frequency(number);
		return true;
	case VCP_V_FREQUENCY:
		/* From millihertz to hundredths. */
		*reading = read_frequency(number / 10);
		return true;
	case VCP_USAGE_TIME:
		/* From minutes to hours. */
		*reading = read_wide(number / 60);
		return true;
	}

	if (control->words) {
		*reading = read_word(feature, number);
	} else {
		reading->max = (control->max - control->min) / step_of(control);
		reading->value = (number - control->min) / step_of(control);
	}

	return true;
}

static bool find_word(const struct lcdboard_control *control, u16 value, s32 *number)
{
	for (s32 i = 0; control->words[i].name; i++) {
		if (control->words[i].vcp == value) {
			*number = i;
			return true;
		}
	}

	return false;
}

/**
 * lcdboard_vcp_decode() - give the value of a Set as the control takes it
 * @feature: a code that is writable
 * @value: from the frame
 * @number: the result; for a mirror, which shares its control, also the control's value now
 *
 * Return: false if nothing is to be written.
 */
bool lcdboard_vcp_decode(const struct lcdboard_vcp_feature *feature, u16 value, s32 *number)
{
	const struct lcdboard_control *control = feature->control;

	if (control->flags & LCDBOARD_ACTION) {
		*number = 0;
		return value == VCP_RUN;
	}

	if (lcdboard_vcp_is_mirror(feature->code)) {
		const u16 bit = mirror_bit(feature->code);
		const u16 other = control->words[*number].vcp & ~bit;

		return value <= 1 && find_word(control, value ? other | bit : other, number);
	}

	if (feature->code == VCP_POWER && value == VCP_SWITCH_OFF)
		value = VCP_OFF;
	if (feature->code == VCP_MUTE)
		value &= ~VCP_UNBLANKED;
	if (control->words)
		return find_word(control, value, number);

	*number = control->min + value * step_of(control);

	return *number <= control->max;
}
