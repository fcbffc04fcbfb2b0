// SPDX-License-Identifier: GPL-2.0
/* Finds out which board is on a port. probe.c says why this changes nothing on it. */
#include "base/json.h"
#include "base/message.h"
#include "board/models.h"
#include "detect/serial.h"
#include "commands.h"
#include "detect.h"

#define USUAL_WAIT_MS 600
#define DISPLAY_TRIES 3
#define OTHER_WAIT_MS 200
/* Replies carry their set's ID, so a late one still counts. */
#define SET_WAIT_MS 40

struct search {
	struct serial serial;
	/* The command to advise for a board that stays silent. */
	const char *next_command;
	/* What the user has narrowed it to, or NULL and 0. */
	const struct lcdboard_model *only_model;
	int only_baud;
	struct set_ids candidates;

	bool heard_noise;
	bool heard_itself;
	/* What has answered, and its model if that could be told. */
	bool has_answer;
	enum family family;
	const struct lcdboard_model *model;
	struct set_ids ids;
};

static const struct lcdboard_protocol *const protocols[NUM_FAMILIES] = {
	[FAMILY_OPCODE] = &lcdboard_opcode_protocol,
	[FAMILY_TWO_LETTERS] = &lcdboard_set_id_protocol,
	[FAMILY_SET_ID] = &lcdboard_set_id_protocol,
	[FAMILY_CHECKSUM] = &lcdboard_checksum_protocol,
};

static char *family_names(enum family family)
{
	char *names = NULL;

	lcdboard_for_each_model(model)
		if (family_of(model) == family)
			xappend(&names, "%s%s", names ? " or " : "", model->name);
	return names;
}

static bool is_likely(const struct search *search, const struct probe *probe)
{
	return search->only_baud || probe_is_usual(probe);
}

static bool ask(struct search *search, const struct probe *probe, unsigned int try, bool *noise)
{
	const struct bytes request = probe_request(probe, try);
	struct bytes heard = {};
	long long deadline;

	serial_send(&search->serial, &request, true);
	deadline = now_ms() + (is_likely(search, probe) ? USUAL_WAIT_MS : OTHER_WAIT_MS);
	while (serial_receive(&search->serial, &heard, deadline) &&
	       !probe_is_answered(probe, &heard))
		;
	if (probe_is_answered(probe, &heard) ||
	    (probe->family == FAMILY_OPCODE && probe_is_answered_briefly(&heard)))
		return true;

	if (heard.len == request.len && !memcmp(heard.data, request.data, request.len))
		search->heard_itself = true;
	else if (heard.len)
		*noise = true;
	return false;
}

static void scan_set_ids(struct search *search, enum family family, bool gently)
{
	struct bytes heard = {};

	/* The first and the last wait let the sets finish their answers to earlier queries. */
	for (int id = 0; id <= MAX_SET_ID + 1; id++) {
		const bool is_query = id && id <= MAX_SET_ID;
		const struct bytes request = set_id_request(family, id);
		long long deadline;

		if (is_query && !search->candidates.has[id])
			continue;
		if (is_query) {
			progress("asking for set %d", id);
			serial_send(&search->serial, &request, gently);
		}
		deadline = now_ms() + (is_query ? SET_WAIT_MS : USUAL_WAIT_MS);
		while (serial_receive(&search->serial, &heard, deadline)) {
			set_id_collect(&heard, &search->ids);
			if (!id)
				deadline = now_ms() + OTHER_WAIT_MS;
			else if (is_query && search->ids.has[id] &&
				 (heard.data[heard.len - 1] | 0x20) == 'x')
				break;
		}
		set_id_collect(&heard, &search->ids);

		/* Answers to ID 0 overlap, so they name no set for sure. */
		if (!id)
			search->ids = (struct set_ids){};
		if (!id || heard.len > sizeof(heard.data) / 2)
			heard.len = 0;
	}
	search->ids.count -= search->ids.has[0];
	search->ids.has[0] = false;
}

/* Whether the firmware says that it has @opcode: 1, 0, or -1 if it does not say. */
static int is_available(struct search *search, const struct lcdboard_model *model, u8 opcode)
{
	const struct bytes request = availability_request(opcode);
	int answer = -1;

	for (int try = 0; try < 2 && answer < 0; try++) {
		const long long deadline = now_ms() + USUAL_WAIT_MS;
		struct bytes heard = {};

		serial_send(&search->serial, &request, false);
		/* A lone digit may be the end of an earlier reply, so it counts only at the end. */
		while (serial_receive(&search->serial, &heard, deadline) &&
		       (heard.len == 1 || availability_answer(opcode, &heard) < 0))
			;
		answer = availability_answer(opcode, &heard);
	}
	return answer;
}

/* Whether it answers the plain query that @model's table has for @opcode: 1 or 0. */
static int is_answered(struct search *search, const struct lcdboard_model *model, u8 opcode)
{
	const struct bytes request = query_request(opcode);
	struct bytes heard = {};
	bool has_query = false;
	long long deadline;

	lcdboard_for_each_control(control, model)
		has_query |= control->opcode == opcode && control->get && streq(control->get, "?");
	if (!has_query)
		return 0;

	serial_send(&search->serial, &request, false);
	deadline = now_ms() + USUAL_WAIT_MS;
	while (serial_receive(&search->serial, &heard, deadline))
		;
	return query_is_answered(opcode, &heard);
}

/* @present is how many of @model's own opcodes the firmware has. */
struct candidate {
	const struct lcdboard_model *model;
	int present;
	int absent;
};

/*
 * Of the models that speak the protocol, take the one with most of its own opcodes present.
 * In a tie, take the one with fewest absent, and then the one that the user named.
 */
static struct candidate rank_models(struct search *search,
				    int (*has)(struct search *, const struct lcdboard_model *, u8))
{
	struct candidate best = { .present = -1 };

	lcdboard_for_each_model(model) {
		struct candidate next = { model };
		int lead;

		if (family_of(model) != search->family)
			continue;
		for (const char *opcode = model->detect_opcodes ?: ""; *opcode; opcode++) {
			const int answer = has(search, model, *opcode);

			if (answer < 0)
				return (struct candidate){};
			next.present += answer;
			next.absent += !answer;
		}
		lead = (next.present - best.present) ?: best.absent - next.absent;
		if (lead > 0 || (!lead && model == search->only_model))
			best = next;
	}
	return best;
}

/* Asks the first display that was found, or else ID 0. Returns whether it gave a reply. */
static bool ask_display_once(struct search *search, const struct lcdboard_control *control,
			     struct lcdboard_reply *reply)
{
	const long long deadline = now_ms() + 2 * USUAL_WAIT_MS;
	struct bytes sent = {}, heard = {};
	struct lcdboard_request request;
	enum lcdboard_match match = LCDBOARD_MATCH_NONE;
	size_t seen = 0;

	lcdboard_request_init(&request, LCDBOARD_GET, control);
	request.set_id = set_ids_next(&search->ids, 0);
	lcdboard_set_id_protocol.encode(&request);
	memcpy(sent.data, request.bytes, request.len);
	sent.len = request.len;
	serial_send(&search->serial, &sent, false);

	for (bool more = true; more && !match;) {
		more = serial_receive(&search->serial, &heard, deadline);
		while (seen < heard.len && !match)
			match = lcdboard_set_id_protocol.decode(&request, heard.data, ++seen, reply);
	}
	return match;
}

/* One lost reply must not make it another model. */
static bool ask_display(struct search *search, const struct lcdboard_control *control,
			struct lcdboard_reply *reply)
{
	for (int try = 0; try < DISPLAY_TRIES; try++)
		if (ask_display_once(search, control, reply))
			return true;
	return false;
}

/* A display in standby refuses all but its power query, and then cannot be told from another. */
static const struct lcdboard_model *find_display(struct search *search)
{
	const struct lcdboard_model *plain = NULL;

	lcdboard_for_each_model(model) {
		const struct lcdboard_control *source = lcdboard_find_role(model, LCDBOARD_ROLE_SOURCE);
		struct lcdboard_reply reply = {};

		if (family_of(model) != search->family)
			continue;
		if (!ask_display(search, source, &reply) || reply.refused)
			return search->only_model;
		if (!model->detect_control)
			plain = plain ?: model;
		else if (ask_display(search, lcdboard_find_control(model, model->detect_control),
				     &reply) && !reply.refused)
			return model;
	}
	return search->only_model ?: plain;
}

/* Firmware may not say which opcodes it has, or deny them all. Its queries then tell. */
static const struct lcdboard_model *find_model(struct search *search)
{
	const struct candidate said = rank_models(search, is_available);
	const struct candidate shown = said.present ? said : rank_models(search, is_answered);

	if (shown.present || said.model)
		return shown.present ? shown.model : said.model;
	/* A board that is awake, and has none of those opcodes, is the model that has none. */
	return shown.model && is_answered(search, shown.model,
					  lcdboard_find_role(shown.model, LCDBOARD_ROLE_LEVEL)->opcode) ?
	       shown.model : NULL;
}

/* The user has named a model whose displays may be found only by their own IDs. */
static bool may_ignore_id_0(const struct search *search)
{
	return search->only_model && search->only_model->default_set_id;
}

/* Returns true if the search is over. */
static bool try_probe(struct search *search, const struct probe *probe)
{
	/* Only a user who names the model can rule out a board that the second try would harm. */
	const unsigned int tries = search->only_model && search->only_baud ?
				   max(2U, probe_tries(probe)) : probe_tries(probe);
	bool answered = false, noise = false;

	progress("trying %d baud", probe->baud);
	serial_set_speed(&search->serial, probe->baud);
	for (unsigned int try = 0; try < tries && !answered; try++)
		answered = ask(search, probe, try, &noise);
	search->heard_noise |= noise;

	/* The sets of a chain all answer ID 0 at once, which may arrive as noise. */
	if (protocols[probe->family]->has_set_ids &&
	    (answered || (is_likely(search, probe) && (noise || may_ignore_id_0(search))))) {
		scan_set_ids(search, probe->family, !answered);
		answered |= search->ids.count;
	}
	if (!answered)
		return search->serial.error;

	search->has_answer = true;
	search->family = probe->family;
	search->model = probe->family == FAMILY_TWO_LETTERS ? find_display(search) : find_model(search);
	return true;
}

/* Sweep 0 is for the speed that the user has named. */
static bool try_speed(struct search *search, int baud, unsigned int sweep)
{
	struct probe probe = { .baud = baud, .set_id = set_ids_next(&search->candidates, 0) };

	for (; probe.family < NUM_FAMILIES; probe.family++) {
		if (search->only_model && family_of(search->only_model) != probe.family)
			continue;
		if ((!sweep || probe_sweep(&probe) == sweep) && try_probe(search, &probe))
			return true;
	}
	return false;
}

static void run_probes(struct search *search)
{
	if (search->only_baud) {
		try_speed(search, search->only_baud, 0);
		return;
	}
	for (unsigned int sweep = 1; sweep <= NUM_SWEEPS; sweep++)
		for (const int *baud = probe_speeds; *baud; baud++)
			if (try_speed(search, *baud, sweep))
				return;
}

static int explain_silence(const struct search *search, const char *word)
{
	/* For each family: its levels if they are not RS-232, and why a board may stay silent. */
	static const struct {
		const char *levels;
		const char *silence;
	} advice[NUM_FAMILIES] = {
		[FAMILY_OPCODE].silence = " with acknowledgements off: the driver turns them on",
		[FAMILY_TWO_LETTERS].silence = " whose Set ID is not 1: 'detect --model' tries the others",
		[FAMILY_CHECKSUM] = {
			"probably has logic levels, which RS-232 would destroy: measure first",
			", which need not answer at all: its status stays 'unknown'",
		},
	};
	char *levels __autofree = NULL, *silence __autofree = NULL;
	const struct lcdboard_model *only = search->only_model;

	if (search->heard_itself && !search->heard_noise)
		return fail("%s only echoes what is sent; look for a loopback plug, or a short between TX and RX",
			    word);

	for (enum family family = 0; family < NUM_FAMILIES; family++) {
		char *names __autofree = only ? xstrdup(only->name) : family_names(family);

		if (only && family_of(only) != family)
			continue;
		xappend(&levels, "\n- the %s %s", names, advice[family].levels ?: "has RS-232 levels");
		if (advice[family].silence)
			xappend(&silence, "\n- a %s%s", names, advice[family].silence);
	}
	return fail("no board answers on %s%s\n"
		    "Check its power and the cable: TX and RX cross over, and the levels must match.%s\n"
		    "A board may also be there and stay silent. Attach it by name:\n"
		    "  lcdboardctl %s %s --model %s%s",
		    word, search->heard_noise ? ", though something sends other bytes" : "", levels,
		    search->next_command, word, only ? only->name : "MODEL", silence ?: "");
}

static void print_found(const struct search *search, const char *word)
{
	char *command __autofree = xasprintf("lcdboardctl attach %s --model %s", word,
					     search->model->name);
	char *ids __autofree = set_ids_format(&search->ids);

	if (search->serial.baud != search->model->baud)
		xappend(&command, " --baud %d", search->serial.baud);
	if (ids)
		xappend(&command, " --set-ids %s", ids);

	if (!json_mode) {
		printf("%s: %s at %d baud", word, search->model->name, search->serial.baud);
		if (ids)
			printf(", set ID%s %s", search->ids.count > 1 ? "s" : "", ids);
		printf("\nTo use it, as root:\n  %s\n", command);
		return;
	}
	json_object(NULL);
	json_string("port", word);
	json_string("model", search->model->name);
	json_int("baud", search->serial.baud);
	json_array("set_ids");
	for (int id = 1; id <= MAX_SET_ID; id++)
		if (search->ids.has[id])
			json_int(NULL, id);
	json_end();
	json_string("command", command);
	json_end();
}

static int read_options(const struct args *args, struct search *search)
{
	const char *model = args->option[OPT_MODEL], *baud = args->option[OPT_BAUD];

	char *problem __autofree = model ? model_check(model, &search->only_model) : NULL;

	if (problem)
		return fail_usage("%s", problem);
	if (baud && !(parse_int(baud, &search->only_baud) && serial_has_speed(search->only_baud)))
		return fail_usage("--baud takes a standard rate from 1200 to 230400, such as 9600");
	if (!set_ids_parse(&search->candidates, args->option[OPT_SET_IDS] ?: "1-99"))
		return fail_usage("--set-ids takes IDs from 1 to %d, as in 1,2,5-9", MAX_SET_ID);
	return EXIT_DONE;
}

static int find_board(const struct args *args, struct search *search)
{
	const char *word = args->word[0];
	struct port port;
	int status = read_options(args, search) ?: port_select(word, &port) ?:
		     port_check_free(&port) ?: serial_open(&search->serial, &port);

	if (status)
		return status;
	run_probes(search);
	progress_clear();
	serial_close(&search->serial);

	if (search->serial.error)
		return fail("cannot use %s: %s", word, strerror(-search->serial.error));
	if (!search->has_answer)
		return explain_silence(search, word);
	if (!search->model) {
		char *names __autofree = family_names(search->family);

		return fail("%s has a board at %d baud, which does not say its model (%s); if it is in standby, switch it on and try again, or attach it with --model",
			    word, search->serial.baud, names);
	}
	return EXIT_DONE;
}

int detect_attachment(const struct args *args, struct attachment *attachment)
{
	struct search search = { .next_command = "setup" };
	char *baud __autofree = NULL, *ids __autofree = NULL;
	const int status = find_board(args, &search);
	const char *found[NUM_OPTIONS] = {};

	if (status)
		return status;
	baud = xasprintf("%d", search.serial.baud);
	ids = set_ids_format(&search.ids);
	found[OPT_MODEL] = search.model->name;
	found[OPT_BAUD] = baud;
	found[OPT_SET_IDS] = ids;
	attachment_fill(attachment, found, BOARD_OPTIONS);
	return EXIT_DONE;
}

int cmd_detect(const struct args *args)
{
	struct search search = { .next_command = "attach" };
	const int status = find_board(args, &search);

	if (!status)
		print_found(&search, args->word[0]);
	return status;
}
