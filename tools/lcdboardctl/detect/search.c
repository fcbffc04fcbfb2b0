// SPDX-License-Identifier: GPL-2.0
#include "base/message.h"
#include "board/models.h"
#include "search.h"

static bool is_likely(const struct search *search, const struct probe *probe)
{
	return search->only_baud || probe_is_usual(probe);
}

static bool ask(struct search *search, const struct probe *probe, unsigned int try, bool *noise)
{
	const struct protocol *protocol = probe->protocol;
	const struct bytes request = probe->family->request(probe, try);
	struct bytes heard = {};
	long long deadline;

	serial_send(&search->serial, &request, true);
	deadline = now_ms() + (is_likely(search, probe) ? USUAL_WAIT_MS : OTHER_WAIT_MS);
	while (serial_receive(&search->serial, &heard, deadline) &&
	       !protocol->is_reply(probe, &heard))
		;
	if (protocol->is_reply(probe, &heard) ||
	    (protocol->is_short_reply && protocol->is_short_reply(&heard)))
		return true;

	if (heard.len == request.len && !memcmp(heard.data, request.data, request.len))
		search->heard_itself = true;
	else if (heard.len)
		*noise = true;
	return false;
}

/* The user has named a model whose displays may be found only by their own IDs. */
static bool may_ignore_broadcast(const struct search *search)
{
	const struct lcdboard_model *model = search->only_model;

	return model && model_takes_set_id(model, model->default_set_id);
}

static const struct lcdboard_model *find_model(struct search *search)
{
	if (search->answered.family->find_model)
		return search->answered.family->find_model(search);
	if (search->only_model)
		return search->only_model;
	lcdboard_for_each_model(model)
		if (probe_suits(&search->answered, model))
			return model;
	return NULL;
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

	/* The displays of a chain all answer a broadcast at once, which may arrive as noise. */
	if (probe->protocol->find_ids &&
	    (answered || (is_likely(search, probe) && (noise || may_ignore_broadcast(search))))) {
		probe->protocol->find_ids(search, probe, !answered);
		answered |= search->ids.count;
	}
	if (!answered)
		return search->serial.error;

	search->answered = *probe;
	search->model = find_model(search);
	return true;
}

static u16 first_candidate(const struct search *search, const struct protocol *protocol)
{
	const u16 id = set_ids_from(&search->candidates, 0);

	return id == protocol->driver->broadcast_id ? set_ids_from(&search->candidates, id + 1) : id;
}

/* Sweep 0 is for the speed that the user has named. */
static bool try_speed(struct search *search, int baud, unsigned int sweep)
{
	for_each_probe(probe, baud) {
		if (search->only_model && !probe_suits(&probe, search->only_model))
			continue;
		probe.set_id = first_candidate(search, probe.protocol);
		if ((!sweep || probe_sweep(&probe) == sweep) && try_probe(search, &probe))
			return true;
	}
	return false;
}

void search_run(struct search *search)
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
