package search

import (
	"hash/maphash"
	"math/big"
	"sync"
)

// A digest stands for a component's key. At 128 bits, the chance that a count of
// a billion components meets a collision is below 1e-20.
type digest [2]uint64

const (
	cacheShards = 64
	// A shard keeps two generations of this many counts; all shards together take
	// about 60 MB.
	shardGeneration = 7000
)

// countCache remembers the counts of components, for all threads, in bounded memory.
type countCache struct {
	seeds  [2]maphash.Seed
	shards [cacheShards]cacheShard
}

type cacheShard struct {
	mutex      sync.Mutex
	young, old map[digest]storedCount
}

// A storedCount avoids a big.Int, and the collector's work on it, for most counts.
type storedCount struct {
	small uint64
	large *big.Int
}

func newCountCache() *countCache {
	return &countCache{seeds: [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}}
}

func (c *countCache) digest(key []byte) digest {
	return digest{maphash.Bytes(c.seeds[0], key), maphash.Bytes(c.seeds[1], key)}
}

// get returns a remembered count, or nil.
func (c *countCache) get(key digest) *big.Int {
	shard := &c.shards[key[0]%cacheShards]
	shard.mutex.Lock()
	defer shard.mutex.Unlock()
	stored, found := shard.young[key]
	if !found {
		if stored, found = shard.old[key]; !found {
			return nil
		}
		shard.keep(key, stored)
	}
	if stored.large != nil {
		return stored.large
	}
	return new(big.Int).SetUint64(stored.small)
}

func (c *countCache) put(key digest, count *big.Int) {
	stored := storedCount{large: count}
	if count.IsUint64() {
		stored = storedCount{small: count.Uint64()}
	}
	shard := &c.shards[key[0]%cacheShards]
	shard.mutex.Lock()
	defer shard.mutex.Unlock()
	shard.keep(key, stored)
}

func (s *cacheShard) keep(key digest, stored storedCount) {
	if len(s.young) >= shardGeneration {
		s.young, s.old = s.old, s.young
		clear(s.young)
	}
	if s.young == nil {
		s.young = map[digest]storedCount{}
	}
	s.young[key] = stored
}
