// SPDX-License-Identifier: GPL-2.0
/* Keeping the record, from the machine's events and the simulator's observations. */

#include <err.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/mman.h>

#include "verdict.h"

/* No list moves, so an item may be pointed to. Memory that is not used costs nothing. */
#define MAX_ITEMS		1000000
/* A damaged request can join the next one, and a window of others may be in flight before it. */
#define GARBLED_REQUESTS	6

struct history_record record;
bool tracing;

static struct sim *sim;
static struct holding *latest[MAX_DISPLAYS][NUM_TRACKS];
static struct trouble *mains_troubles[MAX_DISPLAYS];
/* The count of requests up to which one may be garbled. */
static u64 garbled_until;
static char latest_request[3 * MAX_FRAME + 1];
/* The count of requests at which a display has heard that one whole, or 0. */
static u64 heard_as;
static u64 stalled_ns;

static void *append_item(void *all, size_t *count, size_t size)
{
	char **items = all;

	if (!*items)
		*items = mmap(NULL, MAX_ITEMS * size, PROT_READ | PROT_WRITE,
			      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
	if (*items == MAP_FAILED || *count == MAX_ITEMS)
		errx(EXIT_FAILURE, "the record is full");

	return *items + (*count)++ * size;
}

#define append(list) ((typeof(record.list.all)) \
	append_item(&record.list.all, &record.list.count, sizeof(*record.list.all)))

#define last_of(list) (record.list.count ? &record.list.all[record.list.count - 1] : NULL)

void trace(const char *format, ...)
{
	va_list args;

	if (!tracing)
		return;

	printf("# %8.3f  ", (double)machine_now_ns() / NS_PER_S);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

enum track light_track(void)
{
	return has_switch(record.scene) ? TRACK_SWITCH : TRACK_POWER;
}

enum track track_of(unsigned int index)
{
	const struct control *control = record.scene->controls[index];

	if (control->kind != CONTROL_SETTING)
		return NO_TRACK;
	if (!strcmp(control->key, "backlight"))
		return TRACK_STEP;

	return index ? TRACK_CONTROLS + index : TRACK_POWER;
}

const char *shown_path(enum shown_file file, int display)
{
	static const char *const formats[NUM_SHOWN_FILES] = {
		[SHOWN_BRIGHTNESS] = "backlight/lcdboard%d/brightness",
		[SHOWN_ACTUAL] = "backlight/lcdboard%d/actual_brightness",
		[SHOWN_BL_POWER] = "backlight/lcdboard%d/bl_power",
		[SHOWN_STATUS] = "lcdboard/lcdboard%d/status",
		[SHOWN_LEVEL_STATUS] = "lcdboard/lcdboard%d/backlight_status",
		[SHOWN_TOP_STEP] = "lcdboard/lcdboard%d/backlight_top_step",
		[SHOWN_QUIRKS] = "lcdboard/lcdboard%d/quirks",
		[SHOWN_BLANK_ON_SUSPEND] = "lcdboard/lcdboard%d/blank_on_suspend",
	};
	static char path[TEXT_SIZE];

	scnprintf(path, sizeof(path), formats[file], display);

	return path;
}

const struct cell *cell_of(const struct control *control, int display)
{
	const struct board *board = &sim->chain.boards[display];
	const struct choice *sources = board_find(board, "source")->key->choices;
	int source = SELECTED;

	for (int i = 0; sources[i].word; i++)
		if (!strcmp(sources[i].word, control->source))
			source = i;

	return board_cell(board, board_find(board, control->key), source, SELECTED);
}

/* Return: the cell that a track shows now, or NULL if it shows none. */
static const struct cell *tracked_cell(struct board *board, enum track track)
{
	static const char *const keys[] = {
		[TRACK_STEP] = "backlight", [TRACK_POWER] = "power", [TRACK_SWITCH] = "backlight_on",
	};
	const unsigned int control = track - TRACK_CONTROLS;

	if (track < TRACK_CONTROLS)
		return keys[track] ? board_find(board, keys[track])->cells : NULL;
	if (control >= record.scene->num_controls || track_of(control) != track)
		return NULL;

	return cell_of(record.scene->controls[control], board - sim->chain.boards);
}

static int top_step_of(struct board *board)
{
	const struct setting *top = board_find(board, "backlight_top");

	return top ? board_value(board, top, top->cells) : board_find(board, "backlight")->key->max;
}

/* An LG display has several codes for one source. The first stands for them all. */
static int plain_value(const struct board *board, const struct cell *cell)
{
	const struct setting *source = board_find(board, "source");
	const struct choice *first = source->key->choices;

	if (cell != source->cells)
		return cell->value;
	while (strcmp(first->word, source->key->choices[key_choice(source->key, cell->value)].word))
		first++;

	return first->value;
}

static enum cause cause_of_change(int display, const struct cell *cell)
{
	const struct write *write = last_of(writes);

	if (!write || write->at != sim->chain.now_ns || write->display != display || write->is_garbled)
		return BY_OTHER;
	if ((write->cell == cell && write->value == cell->value) || key_is(write->key, "wall_size"))
		return BY_REQUEST;

	return strstr(write->key->name, "dimming_") ? BY_DIMMING : BY_OTHER;
}

/* One change can move several tracks, as a new source does. */
static void follow_tracks(struct board *board)
{
	const int display = board - sim->chain.boards;

	for (enum track track = 0; track < NUM_TRACKS; track++) {
		const struct cell *cell = tracked_cell(board, track);
		struct holding *before = latest[display][track];
		int value;

		if (!cell && track != TRACK_TOP_STEP)
			continue;
		value = cell ? plain_value(board, cell) : top_step_of(board);
		if (before && before->value == value)
			continue;

		latest[display][track] = append(holdings);
		*latest[display][track] = (struct holding){
			.at = before ? sim->chain.now_ns : 0,
			.until = NEVER,
			.display = display,
			.track = track,
			.value = value,
			.cause = cause_of_change(display, cell),
		};
		if (before)
			before->until = sim->chain.now_ns;
	}
}

static struct trouble *add_trouble(enum trouble_kind kind, int display, u64 lasting_ns)
{
	struct trouble *trouble = append(troubles);

	*trouble = (struct trouble){
		.at = machine_now_ns(),
		.until = machine_now_ns() + lasting_ns,
		.display = display,
		.kind = kind,
		.key = sim->chain.subject,
	};

	return trouble;
}

void record_trouble(enum trouble_kind kind, int display, u64 lasting_ns)
{
	add_trouble(kind, display, lasting_ns);
}

void record_mains(int display, bool on, u64 boot_ns)
{
	struct trouble **cut = &mains_troubles[display];

	if (!on && !*cut) {
		*cut = add_trouble(NO_MAINS, display, 0);
		(*cut)->until = NEVER;
	} else if (on && *cut) {
		(*cut)->until = machine_now_ns() + boot_ns;
		*cut = NULL;
	}
}

/* Whether the request that a display has put together is not the one that the driver has sent. */
static bool is_garbled(const struct chain *chain)
{
	char heard[sizeof(latest_request)] = "";
	size_t len = 0;

	if (chain->requests > garbled_until)
		return false;
	for (size_t i = 0; i < chain->frame_len; i++)
		len += scnprintf(heard + len, sizeof(heard) - len, i ? " %02x" : "%02x", chain->frame[i]);

	/* A request of one byte is heard twice if that byte is doubled. */
	if (!strcmp(heard, latest_request) && !heard_as)
		heard_as = chain->requests;

	return chain->requests != heard_as;
}

static void note_write(const struct observation *seen, int display)
{
	const struct quirks *quirks = &seen->setting->quirks;

	*append(writes) = (struct write){
		.at = sim->chain.now_ns,
		.display = display,
		.key = seen->setting->key,
		.cell = seen->cell,
		.value = seen->value,
		.before = seen->cell->value,
		.is_action = seen->sight == SAW_ACTION,
		.is_garbled = is_garbled(&sim->chain),
	};
	if (seen->sight == SAW_ACTION)
		trace("        display %d runs %s", display + 1, seen->setting->key->name);
	else
		trace("        display %d is sent %s %d, and had %d", display + 1,
		      seen->setting->key->name, seen->value, seen->cell->value);

	if (quirks->refused || (quirks->forced && seen->sight == SAW_ACTION) ||
	    (quirks->clamped && seen->value > quirks->ceiling))
		add_trouble(REFUSAL, display, 0);
}

/* A forced value stands for one wrong reply, so it ends here. */
static void note_query(const struct observation *seen, int display)
{
	const bool is_probe = key_is(seen->setting->key, "available");

	if (seen->setting->quirks.forced && (is_probe || seen->value != seen->cell->value)) {
		trace("        display %d answers %s with %d, and has %d", display + 1,
		      seen->setting->key->name, seen->value, seen->cell->value);
		add_trouble(BAD_REPLY, display, 0)->is_well_formed = true;
	}
	seen->setting->quirks.forced = false;
}

static void note_request(const struct observation *seen)
{
	const int display = seen->board - sim->chain.boards;

	if (seen->sight == SAW_QUERY)
		note_query(seen, display);
	else if (!(seen->setting->key->flags & KEY_LINK))
		note_write(seen, display);
}

static void note_change(const struct observation *seen)
{
	const struct change *change = &sim->chain.history[(sim->chain.nr_changes - 1) % HISTORY_LENGTH];
	struct write *write = last_of(writes);

	*append(changes) = (struct cell_change){ sim->chain.now_ns, seen->cell, change->old_value };
	if (write && write->at == sim->chain.now_ns && write->cell == seen->cell)
		write->is_taken = true;
	follow_tracks(seen->board);
}

static void observe(const struct observation *seen)
{
	const struct faults *faults = &sim->faults;
	struct trouble *trouble;

	switch (seen->sight) {
	case SAW_QUERY:
	case SAW_WRITE:
	case SAW_ACTION:
		note_request(seen);
		break;
	case SAW_CHANGE:
		note_change(seen);
		break;
	case SAW_DAMAGED_REQUEST:
		trace("        a byte of the request is damaged");
		garbled_until = sim->chain.requests + GARBLED_REQUESTS;
		trouble = add_trouble(BAD_REQUEST, ALL_DISPLAYS, faults->delay_ns[REQUEST]);
		trouble->key = NULL;
		trouble->is_one_lost_byte = !faults->per_million[REQUEST][DAMAGE_DROP] &&
					    !fnmatch("* 3f", latest_request, 0);
		break;
	case SAW_DAMAGED_REPLY:
		trace("        a byte of the reply is damaged, or a stray one comes");
		add_trouble(BAD_REPLY, ALL_DISPLAYS, faults->delay_ns[REPLY]);
		break;
	case SAW_LOST_REPLY:
		trace("        the reply is lost");
		add_trouble(LOST_REPLY, ALL_DISPLAYS, 0);
		break;
	case SAW_LATE_REPLY:
		trace("        the reply will be late");
		add_trouble(LATE_REPLY, ALL_DISPLAYS, faults->late.ns);
		break;
	case SAW_CUT_REPLY:
		trace("        the mains fail in the middle of the reply");
		add_trouble(NO_MAINS, ALL_DISPLAYS, faults->cut.ns + faults->boot_ns + SECONDS(1));
		break;
	}
}

static void note_stalls(void)
{
	if (machine_stalled_ns() == stalled_ns)
		return;

	trace("        a task has stalled for %llu ms", (machine_stalled_ns() - stalled_ns) / NS_PER_MS);
	stalled_ns = machine_stalled_ns();
	add_trouble(STALL, ALL_DISPLAYS, MS(record.scene->machine.stall_ms));
}

/* A display without mains does not hear a request, so this goes by its @bytes, in hex. */
static bool is_power_on(const char *bytes)
{
	static const char *const patterns[] = {
		"c8 31", "6b 61 20 ?? ?? 20 30 31 0d", "53 61 20 ?? ?? 20 30 31 0d", "08 22 fd *",
		"aa 11 ?? 01 01 ??", "01 30 * 43 32 30 33 44 36 30 30 30 31 03 ?? 0d",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], bytes, 0))
			return true;

	return false;
}

static void note_bytes_sent(const char *bytes)
{
	struct request *before = last_of(requests), *request = append(requests);

	*request = (struct request){
		.at = machine_now_ns(), .until = NEVER, .is_power_on = is_power_on(bytes),
		.is_terminator = !strcmp(bytes, "3f 0a") || !strcmp(bytes, "0a"),
	};
	if (before)
		before->until = request->at;

	if (!strcmp(task_name(task_self()), "lcdboard-backlight"))
		request->sender = SENT_BY_BACKLIGHT;
	else if (!strcmp(task_name(task_self()), "lcdboard"))
		request->sender = SENT_BY_POLLER;

	for (size_t i = record.calls.count; request->sender == SENT_BY_CALL && !request->call; i--)
		if (record.calls.all[i - 1].task == task_self())
			request->call = &record.calls.all[i - 1];
}

static void note_event(enum machine_event kind, const char *source, const char *text)
{
	const char *name = strstr(source, "lcdboard");
	struct event *event = append(events);

	*event = (struct event){ .at = machine_now_ns(), .display = ALL_DISPLAYS, .kind = kind };
	event->is_by_backlight = !strcmp(task_name(task_self()), "lcdboard-backlight");
	if (name)
		event->display = atoi(name + strcspn(name, "0123456789"));
	scnprintf(event->text, TEXT_SIZE, "%s", text);
}

static void listen(enum machine_event kind, const char *source, const char *text)
{
	note_stalls();

	switch (kind) {
	case MACHINE_REQUEST:
		trace("    > %-36s %s", text, task_name(task_self()));
		scnprintf(latest_request, sizeof(latest_request), "%s", text);
		heard_as = 0;
		note_bytes_sent(text);
		break;
	case MACHINE_REPLY:
		trace("    < %s", text);
		break;
	case MACHINE_TIMEOUT:
		trace("    < %s (timeout)", text);
		note_event(kind, "", "");
		break;
	case MACHINE_BUG:
		kernel_rule_is_broken(source, text);
		break;
	case MACHINE_NOTIFY:
		note_event(kind, source, source + strlen(CLASS_PATH));
		break;
	default:
		if (kind == MACHINE_LOG)
			trace("  log: %s%s%s", source, *source ? ": " : "", text);
		note_event(kind, source, text);
	}
}

void record_start(const struct scene *scene, struct sim *given)
{
	record.scene = scene;
	sim = given;
	for_each_board(board, &sim->chain)
		follow_tracks(board);
	sim->chain.observer = observe;
	machine_listen(listen);
}

struct call *record_call(const struct call *begun)
{
	struct call *call = append(calls);

	*call = *begun;
	call->at = machine_now_ns();
	call->until = NEVER;
	call->signalled_at = task_is_killed(task_self()) ? call->at : NEVER;
	call->stalled_ns = machine_stalled_ns();
	call->task = task_self();

	return call;
}

void record_return(struct call *call, int result)
{
	note_stalls();
	call->until = machine_now_ns();
	call->result = result;
	call->is_killed = task_is_killed(task_self());
	call->stalled_ns = machine_stalled_ns() - call->stalled_ns;
}

struct look *record_look(int display)
{
	struct look *look = append(looks);

	*look = (struct look){
		.began_at = machine_now_ns(), .display = display, .busy_ns = sim->counters.busy_ns,
	};

	return look;
}
