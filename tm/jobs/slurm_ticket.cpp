#include "tm/jobs/slurm_ticket.hpp"

#include "system/clock.hpp"

namespace tae::jobs {

void hand_to_slurm(const Store& store, Job& job, const slurm::Request& request,
                   const std::function<void()>& before) {
  job.ticket = {.token = request.token, .held = request.held};
  store.write(job);
  if (before) before();
  const Ticket ticket = slurm::submit(request);
  job = store.update_patiently(job.id, [&](Job& record) {
    if (record.ticket.id.empty()) record.ticket.id = ticket.id;
    record.ticket.cluster = ticket.cluster;
  });
}

bool may_turn_up(const Store& store, const Job& job) {
  constexpr double patience = 120;
  return job.ticket.id.empty() && !store.has(job.id, file::cancel) &&
         sys::seconds_now() - job.submitted < patience;
}

void amend(const Store& store, Job& job, const std::function<void(Job&)>& change) {
  try {
    job = store.update(job.id, change);
  } catch (const std::exception&) {
    change(job);
  }
}

}  // namespace tae::jobs
