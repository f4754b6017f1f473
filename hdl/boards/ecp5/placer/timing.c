// SPDX-License-Identifier: MIT
/*
 * A path's end gains urgency for as long as it is late, and loses it slowly afterwards. That
 * urgency flows back along the latest ways into it, so a sink pulls for all the paths through it.
 */
#include "timing.h"

#include "basics.h"

/* The router needs room for detours. */
#define SHARE_OF_PERIOD 0.9F
/* A way that is this many picoseconds earlier than the latest gets 1/e of its flow. */
#define SOFTNESS 250.0F
#define GAIN_PER_PICOSECOND 0.00002F
/* With compound interest, so that one very late end can outweigh many that are a little late. */
#define GROWTH_PER_PICOSECOND 0.00002F
#define MOST_URGENCY 40.0F
#define FADING 0.994F
/* An end pulls e times harder when it is this many picoseconds later. */
#define STEEPNESS 500.0F
/* One that is nearly late pulls a little too, or it would drift until it is. */
#define CAUTION 0.3F
#define SMOOTHING 0.4F

static void sort_nets(struct timing *timing)
{
	const struct design *design = timing->design;
	int *waiting, sorted = 0;

	ALLOCATE(waiting, design->net_count);
	for (int a = 0; a < design->arc_count; a++)
		waiting[design->arcs[a].net]++;
	for (int n = 0; n < design->net_count; n++)
		if (!waiting[n])
			timing->order[sorted++] = n;
	for (int i = 0; i < sorted; i++) {
		const struct net *net = &design->nets[timing->order[i]];

		for (int a = net->first_arc; a < net->first_arc + net->arcs; a++)
			if (--waiting[design->arcs[a].net] == 0)
				timing->order[sorted++] = design->arcs[a].net;
	}
	free(waiting);
	if (sorted < design->net_count)
		errx(EXIT_FAILURE, "the design has a combinational loop");
}

void timing_init(struct timing *timing, const struct design *design)
{
	timing->design = design;
	ALLOCATE(timing->order, design->net_count);
	ALLOCATE(timing->arrival, design->net_count);
	ALLOCATE(timing->inflow, design->net_count);
	ALLOCATE(timing->demand, design->net_count);
	ALLOCATE(timing->delay, design->sink_count);
	ALLOCATE(timing->urgency, design->sink_count);
	ALLOCATE(timing->pull, design->sink_count);
	sort_nets(timing);
}

/* In picoseconds. The first tiles cost more, as they take short wires. */
static float wire_delay(struct point from, struct point to, int sinks)
{
	float dx = fabsf(from.x - to.x), dy = fabsf(from.y - to.y) * 1.08F;

	return 250 + 55 * (dx + dy + fminf(dx, 5) + fminf(dy, 5)) + 40 * sqrtf(sinks);
}

static float arrival_through(const struct timing *timing, int n, const struct arc *arc)
{
	return timing->arrival[n] + timing->delay[arc->sink] + arc->delay;
}

static float lateness_share(const struct timing *timing, int n, const struct arc *arc)
{
	return expf((arrival_through(timing, n, arc) - timing->arrival[arc->net]) / SOFTNESS);
}

static void find_arrivals(struct timing *timing)
{
	const struct design *design = timing->design;

	for (int n = 0; n < design->net_count; n++) {
		timing->arrival[n] = fmaxf(design->nets[n].launch, 0);
		timing->inflow[n] = 0;
	}
	for (int i = 0; i < design->net_count; i++) {
		int n = timing->order[i];
		const struct net *net = &design->nets[n];
		const struct arc *arcs = &design->arcs[net->first_arc];

		for (int s = net->first_sink; s < net->first_sink + net->sinks; s++)
			if (!design->sinks[s].dedicated)
				timing->delay[s] =
					wire_delay(design->at[net->driver],
						   design->at[design->sinks[s].cell], net->sinks);
		for (const struct arc *arc = arcs; arc < arcs + net->arcs; arc++)
			timing->arrival[arc->net] =
				fmaxf(timing->arrival[arc->net], arrival_through(timing, n, arc));
	}
	for (int n = 0; n < design->net_count; n++) {
		const struct arc *arcs = &design->arcs[design->nets[n].first_arc];

		for (const struct arc *arc = arcs; arc < arcs + design->nets[n].arcs; arc++)
			timing->inflow[arc->net] += lateness_share(timing, n, arc);
	}
}

static float update_urgency(struct timing *timing, int n, int s)
{
	const struct design *design = timing->design;
	float length = timing->arrival[n] + timing->delay[s] + design->sinks[s].setup;
	float excess = length - design->period * SHARE_OF_PERIOD, late = clamp(excess, 0, 2000);

	timing->longest = fmaxf(timing->longest, length);
	timing->urgency[s] *= FADING + late * GROWTH_PER_PICOSECOND;
	timing->urgency[s] = fminf(timing->urgency[s] + late * GAIN_PER_PICOSECOND, MOST_URGENCY);
	if (excess < -4 * STEEPNESS)
		return 0;
	return (timing->urgency[s] + CAUTION) * expf(fminf(excess / STEEPNESS, 2));
}

static void flow_back(struct timing *timing, int n)
{
	const struct design *design = timing->design;
	const struct net *net = &design->nets[n];
	const struct arc *arc = &design->arcs[net->first_arc], *end = arc + net->arcs;

	timing->demand[n] = 0;
	for (int s = net->first_sink; s < net->first_sink + net->sinks; s++) {
		float flow = design->sinks[s].setup < 0 ? 0 : update_urgency(timing, n, s);

		for (; arc < end && arc->sink == s; arc++)
			if (timing->demand[arc->net] > 0)
				flow += timing->demand[arc->net] * lateness_share(timing, n, arc) /
					timing->inflow[arc->net];
		timing->demand[n] += flow;
		timing->pull[s] += (flow - timing->pull[s]) * SMOOTHING;
	}
}

void timing_update(struct timing *timing)
{
	find_arrivals(timing);
	timing->longest = 0;
	for (int i = timing->design->net_count - 1; i >= 0; i--)
		flow_back(timing, timing->order[i]);
}

void timing_free(struct timing *timing)
{
	free(timing->order);
	free(timing->arrival);
	free(timing->inflow);
	free(timing->demand);
	free(timing->delay);
	free(timing->urgency);
	free(timing->pull);
}
