#pragma once

#include <string>
#include <vector>

#include "tm/jobs/slurm_poll.hpp"
#include "tm/jobs/store.hpp"
#include "tm/tables/deal.hpp"
#include "tm/tables/plan.hpp"

namespace tae::jobs {

sweep::Plan plan_of(const Store& store, const Job& job);
/// The folder of the deal of the job's present round.
std::string deal_of(const Store& store, const Job& job);

/// Seconds that a task needs for a batch if every row takes as long as it may; 0 if there is no
/// limit.
double longest_batch(const sweep::Plan& plan, const sweep::Deal& deal);

/// The jobs whose arrays may still run rows of the plan's table.
std::vector<Job> live_arrays(const Store& store, const sweep::Plan& plan);
/// Throws TAE-SWEEPBUSY if there is one.
void refuse_live_arrays(const Store& store, const sweep::Plan& plan);

/// A sweep that resumes beside a live array leaves it the rows that it is running, and waits for
/// them. That array's job is a lender.
void cancel_lenders(const Store& store, const Job& job);

/// A sweep on Slurm. All that is known of it is in the store, so any process on any host can tell
/// its state, and the first to see it over writes its results.
class ArraySweep {
 public:
  ArraySweep(Store store, Job& job) : store_(std::move(store)), job_(job) {}

  /// Deals the rows that are due, and submits the array.
  void start();
  void refresh(slurm::Poll& poll);

 private:
  void submit(const sweep::Plan& plan, const sweep::Deal& deal, int tasks);
  void observe(slurm::Poll& poll);
  void show_waiting(const sweep::Deal::Tally& tally, const slurm::Report& report);
  void conclude(const sweep::Deal& deal, std::optional<Outcome> cause);
  void log(const std::string& text) const;

  Store store_;
  Job& job_;
};

}  // namespace tae::jobs
