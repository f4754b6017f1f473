// SPDX-License-Identifier: MIT
#include "card/dma.h"

#include "unit.h"

#define BASE 0x1000
#define OKAY 0
#define SLVERR 2

static uint64_t awaddr, wdata, memory[3];
static uint8_t awvalid, awready, wstrb, wlast, wvalid, wready, bresp, bvalid, bready;

/* The test plays the card's side of the bus. */
const struct model_port *model_ports(__attribute__((unused)) const struct model *model)
{
	static const struct model_port ports[] = {
		{ "m_axi_awaddr_o", &awaddr, 64 },  { "m_axi_awvalid_o", &awvalid, 1 },
		{ "m_axi_awready_i", &awready, 1 }, { "m_axi_wdata_o", &wdata, 64 },
		{ "m_axi_wstrb_o", &wstrb, 8 },	    { "m_axi_wlast_o", &wlast, 1 },
		{ "m_axi_wvalid_o", &wvalid, 1 },   { "m_axi_wready_i", &wready, 1 },
		{ "m_axi_bresp_i", &bresp, 2 },	    { "m_axi_bvalid_i", &bvalid, 1 },
		{ "m_axi_bready_o", &bready, 1 },   { 0 },
	};

	return ports;
}

static void handshake(struct dma *dma, bool is_bus_master, uint8_t *ours, const uint8_t *theirs)
{
	*ours = 1;
	dma_tick(dma, is_bus_master);
	assert_true(*theirs);
	*ours = 0;
}

/* Writes two beats of ones to a guest of two words, and gives the response. */
static uint8_t write_burst(uint64_t address, uint8_t strobes, bool is_bus_master)
{
	struct dma dma = {
		.regions = { { BASE, 2 * sizeof(*memory), (uint8_t *)memory } },
		.region_count = 1,
	};

	memset(memory, 0, sizeof(memory));
	dma_connect(&dma, NULL);
	awaddr = address;
	wdata = UINT64_MAX;
	wstrb = strobes;
	handshake(&dma, is_bus_master, &awvalid, &awready);
	for (wlast = 0; wlast < 2; wlast++)
		handshake(&dma, is_bus_master, &wvalid, &wready);
	handshake(&dma, is_bus_master, &bready, &bvalid);
	return bresp;
}

TEST(a_burst_stores_its_enabled_bytes)
{
	assert_int_equal(write_burst(BASE, 0xff, true), OKAY);
	assert_int_equal(memory[0] & memory[1], UINT64_MAX);
	assert_int_equal(write_burst(BASE, 0x06, true), OKAY);
	assert_int_equal(memory[1], 0xffff00);
}

TEST(nothing_is_stored_without_bus_mastering)
{
	assert_int_equal(write_burst(BASE, 0xff, false), SLVERR);
	assert_int_equal(memory[0] | memory[1], 0);
}

TEST(nothing_is_stored_outside_the_guest)
{
	assert_int_equal(write_burst(BASE + 8, 0xff, true), SLVERR);
	assert_int_equal(memory[2], 0);
	assert_int_equal(write_burst(BASE - 16, 0xff, true), SLVERR);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_burst_stores_its_enabled_bytes),
		cmocka_unit_test(nothing_is_stored_without_bus_mastering),
		cmocka_unit_test(nothing_is_stored_outside_the_guest),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
