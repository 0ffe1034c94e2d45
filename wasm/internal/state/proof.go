package state

import (
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// proofLink returns the part of the configuration that a proof depends on.
func (m *Machine) proofLink() string {
	c := link.Default()
	c.K, c.Bound = m.config.K, m.config.Bound
	return c.String()
}

// startProof takes the place of any search. It is one long job on one worker.
func (m *Machine) startProof() {
	m.dismissSearchers()
	m.search = searching{
		SearchState: view.SearchState{Options: search.Options{K: m.config.K}, Running: true, Proof: &prove.Status{K: m.config.K}},
		pool:        []Worker{firstSearcher}, proofOf: m.proofLink(),
	}
	m.ask(firstSearcher, job.Request{Kind: job.Proof, Link: m.search.proofOf}, (*Machine).receiveProof)
	m.showSearch()
}

func (m *Machine) receiveProof(reply job.Reply) {
	m.search.Proof = reply.Proof
	if !reply.Done {
		m.showSearchSoon()
		return
	}
	if m.stopSearch(); reply.Problem.Text != "" {
		m.refusal = reply.Problem
	}
}
