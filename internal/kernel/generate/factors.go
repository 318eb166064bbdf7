package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layouts of a kernel.Factor and of a link's state, in bytes.
const (
	linksField, candidatesField, arityField, factorSize = 0, 4, 8, 12
	oddsField, massField, stateSize, stateShift         = 0, vectorBytes, 2 * vectorBytes, 6
)

// The fields of a kernel.Reinforcement.
const (
	laneStepField = vectorBytes * iota
	gainField
	minDoubtField
	laneMinSumField
	laneMaxWeightField
)

// sweepFactors takes approximate reciprocals, whose error is less than the search's own noise.
func sweepFactors() {
	build.TEXT("sweepFactors", build.NOSPLIT,
		"func(factors *int32, count int, uses *uint8, groups *int32, weights, sums, scratch, parameters *float32, agreed *int32)")
	build.Pragma("noescape")
	restore := flushSubnormals()
	factors, left, uses, groups := pointer("factors"), pointer("count"), pointer("uses"), pointer("groups")
	weights, sums, scratch, parameters := pointer("weights"), pointer("sums"), pointer("scratch"), pointer("parameters")
	one, half, minSum, agreed := load(constant("certain", 1)), constant("even", 0.5), load(at(parameters, laneMinSumField)), zero()

	// eachLink loops over a factor's links. The index rises by 4, the size of a group's number.
	eachLink := func(label string, body func(sum, weight, state operand.Mem)) (size reg.Register) {
		index, end, group := build.GP64(), build.GP64(), build.GP64()
		build.MOVLQZX(at(factors, linksField), end)
		build.SHLQ(operand.U8(2), end)
		build.XORQ(index, index)
		state := build.GP64()
		build.MOVQ(scratch, state)
		build.Label(label)
		build.ADDQ(operand.U8(stateSize), state)
		build.MOVLQZX(indexed(groups, index), group)
		build.SHLQ(operand.U8(5), group)
		body(indexed(sums, group), operand.Mem{Base: weights, Index: index, Scale: vectorBytes / 4}, at(state, 0))
		build.ADDQ(operand.U8(4), index)
		build.CMPQ(index, end)
		build.JNE(operand.LabelRef(label))
		return end
	}

	build.Label("factor")
	eachLink("incoming", func(sum, weight, state operand.Mem) {
		build.VMOVUPS(reciprocal(apply(build.VMAXPS, minSum, apply(build.VSUBPS, weight, load(sum)))), state.Offset(oddsField))
		build.VMOVUPS(zero(), state.Offset(massField))
	})
	scale := reciprocal(weighCandidates(factors, uses, scratch, one))
	size := eachLink("outgoing", func(sum, place, state operand.Mem) {
		p, weight := apply(build.VMULPS, state.Offset(massField), scale), load(place)
		rivals := apply(build.VSUBPS, weight, load(sum))
		boost := load(at(parameters, gainField))
		build.VFMADD213PS(one, p, boost)
		odds := apply(build.VMULPS, p, reciprocal(apply(build.VMAXPS, at(parameters, minDoubtField), apply(build.VSUBPS, p, one))))
		target := apply(build.VMULPS, odds, apply(build.VMULPS, boost, apply(build.VMAXPS, minSum, rivals)))
		change := apply(build.VSUBPS, weight, apply(build.VMINPS, at(parameters, laneMaxWeightField), target))
		build.VFMADD231PS(at(parameters, laneStepField), change, weight)
		build.VMOVUPS(weight, place)
		build.VMOVUPS(apply(build.VADDPS, weight, rivals), sum)
		build.VPSUBD(apply(build.VANDPS, apply(build.VPCMPGTD, half, p), apply(build.VPCMPGTD, rivals, weight)), agreed, agreed)
	})
	build.ADDQ(size, groups)
	build.LEAQ(operand.Mem{Base: weights, Index: size, Scale: vectorBytes / 4}, weights)
	build.ADDQ(operand.U8(factorSize), factors)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("factor"))

	build.VMOVUPS(agreed, at(pointer("agreed"), 0))
	restore()
	build.VZEROUPPER()
	build.RET()
}

// weighCandidates adds the mass of each candidate of a factor to its links, and returns the total.
func weighCandidates(factors, uses, scratch reg.Register, one reg.VecVirtual) reg.VecVirtual {
	total, left, mass := zero(), build.GP32(), build.YMM()
	eachSlot := func(label string, body func(state operand.Mem)) (arity reg.Register) {
		index, slot := build.GP64(), build.GP64()
		build.XORQ(index, index)
		build.Label(label)
		build.MOVBQZX(indexed(uses, index), slot)
		build.SHLQ(operand.U8(stateShift), slot)
		body(indexed(scratch, slot))
		build.INCQ(index)
		build.CMPL(index.As32(), at(factors, arityField))
		build.JNE(operand.LabelRef(label))
		return index
	}
	build.MOVL(at(factors, candidatesField), left)
	build.Label("candidate")
	build.VMOVAPS(one, mass)
	eachSlot("multiply", func(state operand.Mem) { build.VMULPS(state.Offset(oddsField), mass, mass) })
	build.ADDQ(eachSlot("add", func(state operand.Mem) {
		build.VMOVUPS(apply(build.VADDPS, state.Offset(massField), mass), state.Offset(massField))
	}), uses)
	build.VADDPS(mass, total, total)
	build.DECL(left)
	build.JNZ(operand.LabelRef("candidate"))
	return total
}

func reciprocal(vector reg.VecVirtual) reg.VecVirtual {
	result := build.YMM()
	build.VRCPPS(vector, result)
	return result
}
