// SPDX-License-Identifier: MIT
#include "design.h"

#include "basics.h"

#define MOST 10000000

static int number(FILE *file, const char *what, int low, int high)
{
	char word[16], *end;
	long value;

	if (fscanf(file, "%15s", word) != 1)
		errx(EXIT_FAILURE, "the design ends before %s", what);
	value = strtol(word, &end, 10);
	if (*end || value < low || value > high)
		errx(EXIT_FAILURE, "%s is '%s', and not from %d to %d", what, word, low, high);
	return value;
}

static void read_sites(struct design *design, FILE *file)
{
	for (int i = 0; i < design->site_count; i++) {
		struct site *site = &design->sites[i];

		site->kind = number(file, "a site's kind", RAM, MULTIPLIER);
		site->at.x = number(file, "a site's column", 0, design->columns - 1);
		site->at.y = number(file, "a site's row", 1, design->rows - 1) - 0.5F;
	}
}

static void read_units(struct design *design, FILE *file)
{
	int next = 0;

	for (int u = 0; u < design->unit_count; u++) {
		struct unit *unit = &design->units[u];

		unit->first_cell = next;
		unit->cells = number(file, "a unit's size", 1, design->cell_count - next);
		unit->align = number(file, "a unit's alignment", 1, LANES);
		while (next < unit->first_cell + unit->cells) {
			struct cell *cell = &design->cells[next++];

			cell->unit = u;
			cell->kind = number(file, "a cell's kind", LUT, MULTIPLIER);
			cell->column = number(file, "a cell's column", 0, design->columns - 1);
			cell->lane = number(file, "a cell's lane", 0, unit->align - 1);
			cell->uses_m = number(file, "a cell's use of M", 0, 1);
			cell->enable = number(file, "a cell's enable", 0, MOST);
			cell->reset = number(file, "a cell's reset", 0, MOST);
			if (cell->column >= unit->columns)
				unit->columns = cell->column + 1;
		}
	}
}

static void read_sink(struct design *design, FILE *file, struct sink *sink, int *next_arc)
{
	int arcs;

	sink->cell = number(file, "a sink's cell", 0, design->cell_count - 1);
	sink->setup = number(file, "a set-up time", -1, MOST);
	sink->dedicated = number(file, "a sink's kind", 0, 1);
	arcs = number(file, "a count of arcs", 0, design->arc_count - *next_arc);
	for (int i = 0; i < arcs; i++) {
		struct arc *arc = &design->arcs[(*next_arc)++];

		arc->sink = sink - design->sinks;
		arc->net = number(file, "an arc's net", 0, design->net_count - 1);
		arc->delay = number(file, "an arc's delay", 0, MOST);
	}
}

static void read_nets(struct design *design, FILE *file)
{
	int next_sink = 0, next_arc = 0;

	for (int n = 0; n < design->net_count; n++) {
		struct net *net = &design->nets[n];
		bool is_routed = false;

		net->driver = number(file, "a net's driver", 0, design->cell_count - 1);
		net->launch = number(file, "a launch time", -1, MOST);
		net->first_sink = next_sink;
		net->first_arc = next_arc;
		net->sinks = number(file, "a count of sinks", 0, design->sink_count - next_sink);
		for (int i = 0; i < net->sinks; i++) {
			struct sink *sink = &design->sinks[next_sink++];

			read_sink(design, file, sink, &next_arc);
			design->cells[sink->cell].pins += !sink->dedicated;
			is_routed |= !sink->dedicated;
		}
		net->arcs = next_arc - net->first_arc;
		design->cells[net->driver].pins += is_routed;
	}
}

void design_read(struct design *design, FILE *file)
{
	design->columns = number(file, "the count of columns", 2, 1000);
	design->rows = number(file, "the count of rows", 2, 1000);
	design->period = number(file, "the period", 1, MOST);
	design->site_count = number(file, "the count of sites", 0, MOST);
	design->unit_count = number(file, "the count of units", 1, MOST);
	design->cell_count = number(file, "the count of cells", 1, MOST);
	design->net_count = number(file, "the count of nets", 0, MOST);
	design->sink_count = number(file, "the count of sinks", 0, MOST);
	design->arc_count = number(file, "the count of arcs", 0, MOST);

	ALLOCATE(design->sites, design->site_count);
	ALLOCATE(design->units, design->unit_count);
	ALLOCATE(design->cells, design->cell_count);
	ALLOCATE(design->nets, design->net_count);
	ALLOCATE(design->sinks, design->sink_count);
	ALLOCATE(design->arcs, design->arc_count);
	ALLOCATE(design->at, design->cell_count);
	ALLOCATE(design->slot, design->cell_count);

	read_sites(design, file);
	read_units(design, file);
	read_nets(design, file);
}

void design_write_placement(const struct design *design, FILE *file)
{
	for (int i = 0; i < design->cell_count; i++)
		fprintf(file, "%d %d %d\n", (int)design->at[i].x, (int)design->at[i].y,
			design->slot[i]);
	if (fflush(file) || ferror(file))
		err(EXIT_FAILURE, "cannot write the placement");
}

void design_free(struct design *design)
{
	free(design->sites);
	free(design->units);
	free(design->cells);
	free(design->nets);
	free(design->sinks);
	free(design->arcs);
	free(design->at);
	free(design->slot);
}
