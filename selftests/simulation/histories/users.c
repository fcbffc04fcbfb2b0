// SPDX-License-Identifier: GPL-2.0
/* The steps that are calls by users. Each has a task of its own. */

#include <errno.h>
#include <string.h>

#include "../random.h"
#include "play.h"

#define MAX_FILES		1500
#define READERS_NS		SECONDS(3)
#define READER_PAUSE_NS		MS(500)

struct files {
	const char *paths[MAX_FILES];
	unsigned int count;
};

/* Each is harmless, and is for every display of a chain or for the first. */
static const char *const raw_queries[NUM_MODELS] = {
	[G19AL_02] = "query 53 67 20 30 31 20 46 46 0D",
	[SGX_1920] = "query E0 3F",
	[GALAXY_4] = "E0 3F",
	[PO_SERIES] = "query 04 21 09 D2",
	[LG_SIGNAGE] = "6B 67 20 30 31 20 46 46 0D",
	[LG_TV] = "query 6B 67 20 30 31 20 46 46 0D",
	[DIGITAL_VIEW] = "query E0 3F",
	[SAMSUNG_MDC] = "query AA 24 00 00 24",
	[NEC_MULTISYNC] = "query 01 30 41 30 43 30 36 02 30 30 31 32 03 06 0D",
};

static const char *outcome_name(int result)
{
	return result ? strerrorname_np(-result) : "ok";
}

static int read_text(const char *file, char text[TEXT_SIZE])
{
	char path[2 * TEXT_SIZE], page[MACHINE_PAGE_SIZE + 1];
	int ret;

	scnprintf(path, sizeof(path), CLASS_PATH "%s", file);
	ret = machine_read(path, page);
	scnprintf(text, TEXT_SIZE, "%.*s", (int)strcspn(page, "\n"), page);

	return min(ret, 0);
}

int peek(enum shown_file file, int display, char text[TEXT_SIZE])
{
	return read_text(shown_path(file, display), text);
}

struct call *make_write(const struct call *wanted)
{
	struct call *call = record_call(wanted);
	char path[2 * TEXT_SIZE];

	scnprintf(path, sizeof(path), CLASS_PATH "%s", call->file);
	trace("%s: echo %s >%s", task_name(call->task), call->text, call->file);
	record_return(call, machine_write(path, call->text, strlen(call->text)));
	trace("%s: %s", task_name(call->task), outcome_name(call->result));

	return call;
}

static void write_level(const struct call *wanted)
{
	struct call *call = make_write(wanted);
	char status[TEXT_SIZE];

	peek(SHOWN_LEVEL_STATUS, call->display, status);
	if (!strcmp(status, "refused") || !strcmp(status, "ignored"))
		call->shown_failed_at = machine_now_ns();
}

static void make_read(const struct call *wanted)
{
	struct call *call = record_call(wanted);

	trace("%s: cat %s", task_name(call->task), call->file);
	record_return(call, read_text(call->file, call->text));
	trace("%s: %s %.40s", task_name(call->task), outcome_name(call->result),
	      strstr(call->file, "edid") ? "" : call->text);

	if (call->op == OP_READ_LEVEL)
		call->value = atoi(call->text);
	else if (call->op == OP_READ_LIGHT)
		call->value = !strcmp(call->text, "on");
	else if (call->track != NO_TRACK && !control_parse(call->control, call->text, &call->value))
		call->value = INT32_MIN;
}

static void name_file(struct call *call, const char *class, const char *file)
{
	scnprintf(call->file, TEXT_SIZE, "%s/lcdboard%d/%s", class, call->display, file);
}

static void keep_file(const char *path, int mode, void *data)
{
	struct files *files = data;

	if ((mode & 0444) && !strstr(path, "_available") && files->count < MAX_FILES)
		files->paths[files->count++] = strdup(path + strlen(CLASS_PATH));
}

/* The SGX-1920's hundreds of per-source files must not crowd out its others. */
static void choose_any_file(struct call *call, uint64_t *dice)
{
	static struct files files;
	const char *path = "lcdboard/lcdboard0/model", *file;

	if (!files.count) {
		machine_list(CLASS_PATH "lcdboard/lcdboard0/", keep_file, &files);
		machine_list(CLASS_PATH "hwmon/lcdboard0/", keep_file, &files);
	}
	for (unsigned int tries = 0; files.count && tries < 8; tries++) {
		path = files.paths[random_below(dice, files.count)];
		if (!strstr(path, "/source_"))
			break;
	}

	file = strchr(strchr(path, '/') + 1, '/') + 1;
	name_file(call, strstr(path, "hwmon/") ? "hwmon" : "lcdboard", file);
}

#define WRITE_OF(call, class, file, ...) \
	(name_file(call, class, file), scnprintf((call)->text, TEXT_SIZE, __VA_ARGS__))

static void use_control(struct call *call, const struct step *step)
{
	const struct control *control = record.scene->controls[step->control];
	const unsigned int index = step->value % control->num_values;

	call->control = control;
	call->track = track_of(step->control);
	call->value = control->values[index].wire;
	WRITE_OF(call, "lcdboard", control->file, "%s", control->values[index].text);
}

static void describe_call(struct call *call, const struct step *step)
{
	const struct scene *scene = record.scene;
	uint64_t dice = step->value;
	char word[TEXT_SIZE];

	switch (step->op) {
	case OP_WRITE:
	case OP_READ:
		use_control(call, step);
		break;
	case OP_BROADCAST:
		use_control(call, step);
		scnprintf(word, sizeof(word), "%s", call->text);
		WRITE_OF(call, "lcdboard", "broadcast", "%s %s", call->control->file, word);
		call->display = ALL_DISPLAYS;
		break;
	case OP_BAD_VALUE:
		WRITE_OF(call, "lcdboard", scene->controls[step->control]->file, "%s",
			 step->value ? "99999999 and more than a line of text can hold" : "\x01");
		break;
	case OP_LEVEL:
		call->track = TRACK_STEP;
		WRITE_OF(call, "backlight", "brightness", "%d", step->value);
		break;
	case OP_READ_LEVEL:
		call->track = TRACK_STEP;
		name_file(call, "lcdboard", "backlight_level");
		break;
	case OP_BL_POWER:
		call->track = light_track();
		WRITE_OF(call, "backlight", "bl_power", "%d", step->value ? 0 : 4);
		peek(SHOWN_BL_POWER, call->display, word);
		call->is_dropped = !strcmp(word, call->text);
		break;
	case OP_LIGHT:
	case OP_READ_LIGHT:
		call->track = light_track();
		WRITE_OF(call, "lcdboard", "backlight_power", "%s", step->value ? "on" : "off");
		break;
	case OP_UNBLANK:
		call->track = light_track();
		call->value = 1;
		WRITE_OF(call, "lcdboard", "unblank", "1");
		break;
	case OP_PIPELINE:
		call->track = light_track();
		WRITE_OF(call, "drm", scene->uses_panel ? "panel" : "pipeline", "%d", step->value);
		break;
	case OP_CONNECTOR:
		WRITE_OF(call, "drm", "connector", "%d", step->value);
		break;
	case OP_RAW_QUERY:
		WRITE_OF(call, "lcdboard", "raw", "%s", raw_queries[scene->model]);
		break;
	case OP_QUIRKS:
		WRITE_OF(call, "lcdboard", "quirks", "%s ", scene->quirks);
		break;
	default:
		choose_any_file(call, &dice);
	}
}

static int make_call(void *data)
{
	const struct step *step = data;
	struct call call = {
		.op = step->op, .display = step->display, .track = NO_TRACK, .value = step->value,
	};

	describe_call(&call, step);
	if (is_read(&call))
		make_read(&call);
	else if (call.op == OP_LEVEL)
		write_level(&call);
	else
		make_write(&call);

	return 0;
}

static int keep_reading(void *data)
{
	static unsigned int readers;
	const struct step *step = data;
	const u64 end_ns = machine_now_ns() + READERS_NS;
	uint64_t dice = record.scene->machine.seed + readers++;

	while (machine_now_ns() < end_ns) {
		const u64 next_ns = machine_now_ns() + READER_PAUSE_NS;
		const struct step read = { .control = random_below(&dice, record.scene->num_controls) };
		struct call call = { .op = OP_BROWSE, .display = step->display, .track = NO_TRACK };

		/* The invariants know the values of the scene's own controls, so those are read often. */
		if (random_below(&dice, 3)) {
			choose_any_file(&call, &dice);
		} else {
			call.op = OP_READ;
			use_control(&call, &read);
		}
		make_read(&call);
		task_sleep_ns(earlier(next_ns, machine_now_ns()));
	}

	return 0;
}

static int lead_readers(void *data)
{
	const struct step *step = data;
	struct task *readers[step->value];
	char name[WORD_SIZE];

	for (int i = 0; i < step->value; i++) {
		scnprintf(name, sizeof(name), "reader %d", i + 1);
		readers[i] = task_start(name, keep_reading, data);
	}
	for (int i = 0; i < step->value; i++)
		task_join(readers[i]);

	return 0;
}

struct task *start_user(const struct step *step, unsigned int number)
{
	char name[WORD_SIZE];

	scnprintf(name, sizeof(name), "user %u", number);

	return task_start(name, step->op == OP_READERS ? lead_readers : make_call, (void *)step);
}
