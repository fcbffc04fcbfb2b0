// SPDX-License-Identifier: GPL-2.0
/* The seed's choice of a scene. */

#include <string.h>

#include "../random.h"
#include "plan.h"

#define WITH_DIMMING	(BIT(SGX_1920) | BIT(GALAXY_4))
#define WITH_OWN_PORT	(BIT(LG_SIGNAGE) | BIT(LG_TV) | BIT(SAMSUNG_MDC) | BIT(NEC_MULTISYNC))
#define WITH_SET_IDS	(BIT(G19AL_02) | WITH_OWN_PORT)

static const struct {
	const char *name;
	int max_brightness;
} models[NUM_MODELS] = {
	[G19AL_02] = { "g19al-02", 63 },
	[SGX_1920] = { "sgx-1920", 191 },
	[GALAXY_4] = { "galaxy-4", 138 },
	[PO_SERIES] = { "po-series", 100 },
	[LG_SIGNAGE] = { "lg-signage", 100 },
	[LG_TV] = { "lg-tv", 100 },
	[DIGITAL_VIEW] = { "digital-view", 100 },
	[SAMSUNG_MDC] = { "samsung-mdc", 100 },
	[NEC_MULTISYNC] = { "nec-multisync", 100 },
};

static const struct theme themes[] = {
	{ },
	{ },
	{
		/* The controls and the cache. */
		.script = absence_script,
		.ops = BIT(OP_WRITE) | BIT(OP_READ) | BIT(OP_BUTTONS),
	}, {
		/* The controls that follow the source, on firmware that waits for a lost byte. */
		.models = WITH_DIMMING,
		.styles = STYLE_COUNTS_DIGITS,
		.files = { "contrast", "source" },
		.keys = { "source" },
		.script = source_script,
		.ops = BIT(OP_WRITE) | BIT(OP_READ) | BIT(OP_BUTTONS),
	}, {
		/* The board's range. */
		.models = WITH_DIMMING | BIT(DIGITAL_VIEW),
		.files = { "dimming/mode", "dimming/frequency" },
		.keys = { "dimming_mode", "dimming_frequency", "backlight" },
		.ops = BIT(OP_LEVEL) | BIT(OP_WRITE) | BIT(OP_WRONG_REPLY),
	}, {
		/* A range that is asked for while the line is bad. */
		.models = WITH_DIMMING,
		.keys = { "dimming_mode" },
		.ops = BIT(OP_WRONG_REPLY),
		.faults = BIT(FAULT_LOSE),
	}, {
		/* The same, on the model for which the driver assumes the narrowest range. */
		.models = BIT(GALAXY_4),
		.keys = { "dimming_mode" },
		.faults = BIT(FAULT_LOSE),
	}, {
		/* A range that is guessed while the board is odd. */
		.models = WITH_DIMMING,
		.styles = STYLE_SILENT_DIMMING,
		.keys = { "backlight" },
		.ops = BIT(OP_LEVEL) | BIT(OP_FAULT),
		.faults = BIT(FAULT_CLAMP),
	}, {
		/* A range that is wider than the datasheet's. */
		.models = WITH_DIMMING | BIT(DIGITAL_VIEW),
		.styles = STYLE_HIGH_BACKLIGHT | STYLE_OLD_BACKLIGHT,
		.ops = BIT(OP_LEVEL) | BIT(OP_LIGHT) | BIT(OP_READ_LEVEL),
	}, {
		/* The per-source forms. */
		.models = BIT(SGX_1920),
		.styles = STYLE_VALUE_ONLY,
		.files = { "source_vga/brightness", "brightness" },
		.ops = BIT(OP_READ) | BIT(OP_FAULT) | BIT(OP_SIGNAL) | BIT(OP_BUTTONS),
		.faults = BIT(FAULT_DROP_BYTE),
	}, {
		/* Standby and waking. */
		.styles = STYLES_OF_ALL,
		.files = { "soft_power", "source" },
		.keys = { "power" },
		.ops = BIT(OP_WRITE) | BIT(OP_FAULT) | BIT(OP_SIGNAL) | BIT(OP_LEVEL),
		.faults = BIT(FAULT_CUT),
		.is_in_standby = true,
	}, {
		/* A display that dies as it wakes, while its caller is told to stop. */
		.files = { "soft_power" },
		.keys = { "power" },
		.ops = BIT(OP_FAULT) | BIT(OP_SIGNAL) | BIT(OP_END_FAULTS),
		.faults = BIT(FAULT_CUT),
		.is_in_standby = true,
	}, {
		/* Darkness. */
		.styles = STYLE_STANDBY | STYLE_SILENT_STANDBY,
		.keys = { "power", "backlight_on" },
		.ops = BIT(OP_BL_POWER) | BIT(OP_LIGHT) | BIT(OP_PIPELINE) | BIT(OP_SLEEP) |
		       BIT(OP_LOOK),
	}, {
		/* A chain. */
		.models = WITH_SET_IDS,
		.ops = BIT(OP_LEVEL) | BIT(OP_MAINS) | BIT(OP_DETACH) | BIT(OP_BROADCAST),
		.script = broadcast_script,
		.has_chain = true,
	}, {
		/* Two sizes that share one command. */
		.models = BIT(LG_SIGNAGE),
		.files = { "wall/rows", "wall/columns" },
		.ops = BIT(OP_WRITE) | BIT(OP_READ) | BIT(OP_BUTTONS),
	}, {
		/* A crowd. */
		.models = WITH_DIMMING | BIT(G19AL_02),
		.files = { "audio/volume" },
		.ops = BIT(OP_READERS) | BIT(OP_WRITE) | BIT(OP_LEVEL),
	},
};

static uint64_t dice;

void dice_seed(u64 seed)
{
	dice = seed;
}

unsigned int below(unsigned int limit)
{
	return random_below(&dice, limit);
}

bool chance(unsigned int percent)
{
	return below(100) < percent;
}

unsigned int one_bit_of(u64 mask)
{
	for (unsigned int skipped = below(__builtin_popcountll(mask)); skipped; skipped--)
		mask &= mask - 1;

	return __builtin_ctzll(mask);
}

bool has_dimming(const struct scene *scene)
{
	return BIT(scene->model) & WITH_DIMMING;
}

/* A chain starts at the factory's ID. */
unsigned int set_id_of(const struct scene *scene, unsigned int display)
{
	return display + !scene->facts->has_id_0;
}

bool has_wall(const struct scene *scene)
{
	for (unsigned int i = 0; i < scene->num_controls; i++)
		if (strstr(scene->controls[i]->file, "wall/"))
			return true;

	return false;
}

bool has_switch(const struct scene *scene)
{
	return scene->model != G19AL_02 && scene->model != PO_SERIES && !scene->lacks_switch;
}

static void choose_firmware(struct scene *scene, const struct theme *theme)
{
	const u64 likely = theme->styles & scene->facts->styles;

	for (unsigned int left = ONE_OF(int, 0, 0, 0, 1, 1, 2, 3); left; left--)
		scene->styles |= 1ULL << one_bit_of(scene->facts->styles);
	if (likely && chance(60))
		scene->styles |= 1ULL << one_bit_of(likely);

	/* Only a probe that is answered can tell the driver to use soft power in place of the switch. */
	scene->lacks_switch = has_dimming(scene) && !*scene->quirks && chance(6) &&
			      !(scene->styles & (STYLE_NO_POWER | STYLE_SILENT_C4 | STYLE_SHORT_C4 |
						 STYLE_STANDBY | STYLE_SILENT_STANDBY));
	if (scene->model != NEC_MULTISYNC)
		return;

	/* Nobody would give such a display less time than it needs. Only its reply shows an old one. */
	if (scene->gap_ms || (scene->reply_ms && scene->reply_ms < NEC_REPLY_MS))
		scene->styles &= ~(STYLE_NEEDS_GAP | STYLE_SLOW_REPLIES);
	/* At 600 ms a request, a long chain would take hours. */
	if (scene->styles & (STYLE_NEEDS_GAP | STYLE_SLOW_REPLIES))
		scene->displays = min(scene->displays, 4U);
	if (scene->write_only)
		scene->styles &= ~STYLE_OLD_MODEL;
	scene->lacks_switch = scene->styles & STYLE_OLD_MODEL;
}

static void choose_line(struct scene *scene, const struct theme *theme)
{
	const bool has_own_port = BIT(scene->model) & WITH_OWN_PORT;

	scene->displays = 1;
	if (theme->has_chain && chance(12))
		scene->displays = 5 + below(MAX_DISPLAYS - 4);
	else if (scene->facts->highest_id && (theme->has_chain || chance(15)))
		scene->displays = 2 + below(3);

	scene->baud = chance(70) ? scene->facts->baud : ONE_OF(int, 9600, 19200, 115200);
	scene->tty = ONE_OF(const char *, "ttyS1", "ttyS1", "ttyS1", "ttyUSB0", "pts/0");
	scene->own_port = has_own_port && !strcmp(scene->tty, "pts/0") && chance(70);
}

static void choose_quirk(struct scene *scene)
{
	const size_t size = sizeof(scene->quirks);

	switch (below(30)) {
	case 0:
		scene->reply_ms = ONE_OF(int, 300, 1000, 3000);
		scnprintf(scene->quirks, size, "reply-ms=%u", scene->reply_ms);
		break;
	case 1:
		scene->gap_ms = ONE_OF(int, 5, 50);
		scnprintf(scene->quirks, size, "gap-ms=%u", scene->gap_ms);
		break;
	case 2:
		/* Every range of every model reaches this far. */
		scene->backlight_max = 20;
		scnprintf(scene->quirks, size, "backlight-max=%d", scene->backlight_max);
		break;
	case 3:
		scene->write_only = true;
		scnprintf(scene->quirks, size, "write-only");
		break;
	case 4:
		scnprintf(scene->quirks, size, "no-probe");
		break;
	default:
		scene->port_stays_open = scene->own_port && chance(30);
		if (scene->port_stays_open)
			scnprintf(scene->quirks, size, "port-stays-open");
	}
}

static void use_control(struct scene *scene, const struct control *control)
{
	for (unsigned int i = 0; i < scene->num_controls; i++)
		if (scene->controls[i] == control)
			return;

	if (control && scene->num_controls < MAX_CONTROLS)
		scene->controls[scene->num_controls++] = control;
}

/* With few controls, the steps meet at them often. */
static void choose_controls(struct scene *scene, const struct theme *theme)
{
	unsigned int count = 0;

	while (control_at(scene->model, count))
		count++;

	use_control(scene, control_at(scene->model, 0));
	for (const char *const *file = theme->files; *file; file++)
		use_control(scene, control_named(scene->model, *file));
	for (unsigned int left = *theme->files ? below(2) : 1 + below(4); left; left--)
		use_control(scene, control_at(scene->model, below(count)));
}

const struct theme *make_scene(struct scene *scene)
{
	const struct theme *theme = &themes[below(ARRAY_SIZE(themes))];

	scene->machine.seed = below(UINT32_MAX);
	scene->machine.hz = ONE_OF(int, 100, 250, 1000);
	scene->machine.switch_percent = ONE_OF(int, 0, 10, 50, 100);
	scene->machine.stall_ms = chance(8) ? ONE_OF(int, 20, 400) : 0;

	scene->model = one_bit_of(theme->models ?: BIT(NUM_MODELS) - 1);
	scene->facts = model_find(models[scene->model].name);
	scene->max_brightness = models[scene->model].max_brightness;
	choose_line(scene, theme);
	choose_quirk(scene);
	choose_firmware(scene, theme);
	choose_controls(scene, theme);

	scene->poll_ms = ONE_OF(int, 2000, 2000, 2000, 2000, 500, 0, 0, 3600000, 3600000);
	scene->blank_on_suspend = ONE_OF(int, -1, -1, -1, 0, 1);
	scene->uses_panel = chance(30);

	return theme;
}
