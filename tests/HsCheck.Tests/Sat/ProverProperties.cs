using HsCheck.Circuits;
using HsCheck.Engines.Sat;
using HsCheck.Resources;
using HsCheck.Sat;
using HsCheck.Sat.Liveness;
using HsCheck.Sat.Proving;

namespace HsCheck.Tests.Sat;

/// <summary>What is built on the solver, against trying every valuation of small random circuits.</summary>
public sealed class ProverProperties
{
    private const int Inputs = 2;
    private const int Latches = 6;

    public static TheoryData<int> Seeds => Checks.Seeds(3);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EachMethodFindsAShortestPathOrAnInvariant(int seed)
    {
        (var random, int safe, int byInduction) = (new Random(seed), 0, 0);
        for (int round = 0; round < 300; round++)
        {
            Netlist netlist = RandomNetlist(random);
            int? shortest = ShortestByTrying(netlist);
            safe += shortest is null ? 1 : 0;
            foreach (Tuning tuning in new[] { Tuning.Default, Thresholds.Frugal })
            {
                Answer answer = Prover.Run(netlist, new Budget { Tuning = tuning });
                (answer is Answer.Unreachable).Should().Be(shortest is null);
                if (answer is Answer.Reachable path && (path.IsShortest || tuning == Tuning.Default))
                    (path.Frames.Length, path.IsShortest).Should().Be((shortest!.Value, true));
            }

            var bounded = new BoundedSearch(netlist, new Budget { Tuning = Thresholds.Frugal });
            while (!bounded.IsDone && bounded.Frames < 70)
                bounded.Advance(framesRuledOut: 0);
            (bounded.Found?.Length).Should().Be(shortest);
            if (bounded.InductionDepth is not { } depth)
                continue;
            byInduction += depth > 1 ? 1 : 0;
            Answer.Unreachable proof = History.Of(netlist, depth, netlist.VariableCount);
            Induction
                .Proves(netlist with { Latches = [.. netlist.Latches, .. proof.History] }, proof.Invariant, new Budget())
                .Should()
                .BeTrue();
        }

        (safe is > 40 and < 260 && byInduction > 5).Should().BeTrue($"{safe} are safe, and {byInduction} need a history");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnEagerIc3OnTheSimplifiedNetlistAnswersForTheOriginal(int seed)
    {
        (var random, int smaller) = (new Random(seed), 0);
        for (int round = 0; round < 300; round++)
        {
            Netlist netlist = RandomNetlist(random).Cone();
            var correspondence = new Correspondence(netlist, new Budget());
            Simplified? simplified = null;
            while (simplified is null)
                simplified = correspondence.Advance();
            smaller += simplified.Share < 1 ? 1 : 0;
            Answer answer = new Ic3(simplified.Netlist, int.MaxValue, triesBeforeCtgs: 0, new Budget()).Run();
            (answer is Answer.Unreachable).Should().Be(ShortestByTrying(netlist) is null);
            if (answer is not Answer.Unreachable lemmas)
                continue;
            Signal invariant = new Answer.Unreachable(simplified.Equalities & lemmas.Invariant).In(netlist.Circuit).Invariant;
            Induction.Proves(netlist, invariant, new Budget()).Should().BeTrue();
        }

        smaller.Should().BeGreaterThan(30);
    }

    [Fact]
    public void TwinMultipliersAreProvedEqualInFewSteps()
    {
        var model = KripkeStructure.Parse(
            """
            MODULE main
            IVAR i : unsigned word[16];
            VAR a : unsigned word[16]; b : unsigned word[16];
            ASSIGN init(a) := 0ud16_1; init(b) := 0ud16_1; next(a) := a * i + 0ud16_1; next(b) := b * i + 0ud16_1;
            INVARSPEC a = b
            """
        );
        CheckOptions options = new() { Engine = Engine.Sat, IncludesStatistics = true };
        CheckResult result = ModelChecker.Check(model, model.Properties[0].Formula!, options);
        long beforeSimplifying = Tuning.Default.StepsPerSideStep * Tuning.Default.ShallowSearchSteps;
        result.Verdict.Should().Be(Verdict.Holds);
        result.Statistics!.Steps.Should().BeLessThan(beforeSimplifying + 10_000_000);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoSignalPassesForAnInvariantOfAnUnsafeNetlist(int seed)
    {
        var random = new Random(seed);
        foreach (
            Netlist netlist in Enumerable
                .Range(0, 200)
                .Select(_ => RandomNetlist(random))
                .Where(netlist => ShortestByTrying(netlist) is not null)
        )
        {
            Circuit circuit = netlist.Circuit;
            Signal[] candidates =
            [
                circuit.True,
                circuit.False,
                !netlist.Bad,
                circuit.All(netlist.Resets) - netlist.Bad,
                RandomSignals(circuit, random)[^1] - netlist.Bad,
            ];
            candidates.Should().NotContain(candidate => Induction.Proves(netlist, candidate, new Budget()));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EqualitiesPassForAnInvariantExactlyIfTheyAreOne(int seed)
    {
        (var random, int passed) = (new Random(seed), 0);
        for (int round = 0; round < 400; round++)
        {
            Netlist given = RandomNetlist(random);
            (Circuit circuit, Latch[] latches) = (given.Circuit, given.Latches);
            (Signal first, Signal second) = (circuit.Slot(latches[0].Slot), circuit.Slot(latches[1].Slot));

            // The second latch is the first one's twin, or nearly so.
            var swapped = new Substitution(circuit, circuit, slot => slot == latches[0].Slot ? second : circuit.Slot(slot));
            latches[1] = new Latch(latches[1].Slot, swapped[latches[random.Next(4) / 3].Next], latches[0].Reset);
            Signal invariant = first.Iff(random.Next(6) == 0 ? !second : second);
            invariant &=
                random.Next(3) == 0 ? circuit.Slot(latches[2].Slot).Iff(first & circuit.Slot(latches[3].Slot)) : circuit.True;
            Netlist netlist = given with { Bad = random.Next(4) == 0 ? given.Bad : given.Bad - invariant, Constraints = [] };
            bool isInvariant = IsInvariantByTrying(netlist, invariant);
            Induction.Proves(netlist, invariant, new Budget()).Should().Be(isInvariant);
            passed += isInvariant ? 1 : 0;
        }

        passed.Should().BeInRange(40, 360);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ModelsProjectionsAndQuantifiersFollowTheTruthTable(int seed)
    {
        var random = new Random(seed);
        int[] slots = [.. Enumerable.Range(0, Inputs + Latches).Select(Slots.Now)];
        for (int round = 0; round < Sweep.Rounds(60); round++)
        {
            var circuit = new Circuit();
            (List<Signal> signals, var solver) = (RandomSignals(circuit, random), new CircuitSolver(circuit, new Budget()));
            foreach (Signal signal in signals.TakeLast(6))
            {
                bool isPossible = solver.IsPossible(signal);
                (isPossible, isPossible && signal.IsTrueIn(solver.ValuesOf(slots)))
                    .Should()
                    .Be((Wins([slots], signal, []), isPossible));
                int[][] blocks = [.. slots.Chunk(random.Next(1, 5))];
                new QuantifiedSolver(circuit, 100, new Budget()).IsTrue(blocks, signal).Should().Be(Wins(blocks, signal, []));
                int[] given = [.. slots[3..].Where(_ => random.Next(2) == 0)];
                Projection
                    .Impossible(signal, slots[..3], [], new Budget())
                    .IsTrueIn(Valuation.Of(given))
                    .Should()
                    .Be(!Wins([slots[..3]], signal, given));
            }
        }

        static bool Wins(int[][] blocks, Signal goal, int[] set) =>
            blocks.Length == 0
                ? goal.IsTrueIn(Valuation.Of(set))
                : Subsets(blocks[0]).Any(move => !Wins(blocks[1..], !goal, [.. set, .. move]));
    }

    private static IEnumerable<int[]> Subsets(int[] slots) =>
        Enumerable.Range(0, 1 << slots.Length).Select(bits => slots.Where((_, place) => ((bits >> place) & 1) == 1).ToArray());

    private static List<Signal> RandomSignals(Circuit circuit, Random random)
    {
        List<Signal> signals = [.. Enumerable.Range(0, Inputs + Latches).Select(variable => circuit.Slot(Slots.Now(variable)))];
        Signal Any() => random.Next(2) == 0 ? signals[random.Next(signals.Count)] : !signals[random.Next(signals.Count)];
        for (int gate = 0; gate < 20; gate++)
            signals.Add(random.Next(4) == 0 ? Any().Select(Any(), Any()) : Any() & Any());
        return signals;
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EachMethodFindsAFairLassoJustIfSavingAStateDoes(int seed)
    {
        (var random, int fair, int pruned) = (new Random(seed), 0, 0);
        for (int round = 0; round < 150; round++)
        {
            FairRuns runs = RandomRuns(random);
            var monitor = new NetlistBuilder(runs.Netlist.Circuit, runs.Netlist.VariableCount);
            Signal closes = LassoCircuit.Closing(runs.Netlist.Latches, monitor, runs.Justice, []).Closes;
            bool exists = Prover.Run(runs.Netlist.With(monitor.Build(closes)), new Budget()) is Answer.Reachable;
            (FairRuns simpler, var budget) = (
                runs.WithoutDoomedSteps(),
                new Budget { Tuning = round % 2 == 0 ? Thresholds.Eager : Thresholds.Frugal }
            );
            (fair, pruned) = (
                fair + (exists ? 1 : 0),
                pruned + (simpler.Netlist.Latches.SequenceEqual(runs.Netlist.Latches) ? 0 : 1)
            );

            var counting = new VisitCounting(simpler.Copy(), monitor.NextVariable, budget);
            FairLasso? counted = null;
            for (int slice = 0; counted is null && slice < (exists ? 2_000 : int.MaxValue); slice++)
                counted = counting.Advance();
            foreach (
                FairLasso found in new[]
                {
                    counted,
                    VisitSearch.Run(simpler.Copy(), monitor.NextVariable, budget),
                }.OfType<FairLasso>()
            )
            {
                (found.Frames is not null, found.Frames is null || IsFair(runs, found)).Should().Be((exists, true));
            }

            (exists && SliceDiagrams.ShowNoRun(simpler, budget)).Should().BeFalse();
        }

        (fair is > 20 and < 130 && pruned > 20).Should().BeTrue($"{fair} have a fair run, and {pruned} doomed steps");
    }

    private static bool IsFair(FairRuns runs, FairLasso lasso)
    {
        (Netlist netlist, Valuation[] frames) = (runs.Netlist, lasso.Frames!);
        return netlist.Resets.All(reset => reset.IsTrueIn(frames[0]))
            && frames.All(frame => netlist.Constraints.Concat(netlist.Guards).All(demand => demand.IsTrueIn(frame)))
            && frames
                .Zip([.. frames[1..], frames[lasso.Loop]])
                .All(step => netlist.Latches.All(latch => latch.Next.IsTrueIn(step.First) == step.Second.Has(latch.Slot)))
            && runs.Justice.All(condition => frames[lasso.Loop..].Any(condition.IsTrueIn));
    }

    /// <summary>Half of them have a translator's latch that stays false once a rule is broken.</summary>
    private static FairRuns RandomRuns(Random random)
    {
        Netlist netlist = RandomNetlist(random);
        var more = new NetlistBuilder(netlist.Circuit, netlist.VariableCount);
        Signal Any() => netlist.Latches[random.Next(Latches)].Next;
        Signal isValid =
            random.Next(2) == 0
                ? more.Latch(valid => more.IsFirst.Select(Any() | Any(), valid & (Any() | Any())))
                : netlist.Circuit.True;
        return new FairRuns(
            netlist.With(more.Build(netlist.Circuit.False)),
            [.. Enumerable.Range(0, random.Next(3)).Select(_ => Any() & isValid)]
        );
    }

    private static Netlist RandomNetlist(Random random)
    {
        var circuit = new Circuit();
        List<Signal> signals = RandomSignals(circuit, random);
        Signal Any() => signals[random.Next(signals.Count)];
        Signal[] Sometimes() => random.Next(4) == 0 ? [!(Any() & Any())] : [];
        Latch[] latches =
        [
            .. Enumerable
                .Range(Inputs, Latches)
                .Select(variable => new Latch(
                    Slots.Now(variable),
                    random.Next(2) == 0 ? Any() : !Any(),
                    random.Next(8) switch
                    {
                        0 => null,
                        1 => true,
                        _ => false,
                    }
                )),
        ];
        return new Netlist(circuit, [.. Enumerable.Range(0, Inputs).Select(Slots.Now)], latches)
        {
            Bad = Any() & signals[Inputs] & signals[Inputs + 1],
            Constraints = Sometimes(),
            Guards = Sometimes(),
        };
    }

    private static bool IsInvariantByTrying(Netlist netlist, Signal invariant) =>
        Subsets([.. netlist.Slots])
            .Select(Valuation.Of)
            .All(frame =>
            {
                if (!invariant.IsTrueIn(frame))
                    return !netlist.Resets.All(reset => reset.IsTrueIn(frame));
                var next = Valuation.Of(netlist.Latches.Where(latch => latch.Next.IsTrueIn(frame)).Select(latch => latch.Slot));
                return !netlist.Bad.IsTrueIn(frame)
                    && (invariant.IsTrueIn(next) || !netlist.Guards.All(guard => guard.IsTrueIn(frame)));
            });

    private static int? ShortestByTrying(Netlist netlist)
    {
        int[] latches = [.. netlist.Latches.Select(latch => latch.Slot)];
        List<Valuation> layer =
        [
            .. Subsets(latches).Select(Valuation.Of).Where(state => netlist.Resets.All(reset => reset.IsTrueIn(state))),
        ];
        HashSet<Valuation> seen = [.. layer];
        for (int length = 1; layer.Count > 0; length++)
        {
            Valuation[] frames =
            [
                .. from state in layer
                from inputs in Subsets(netlist.Inputs)
                let frame = Valuation.Of([.. latches.Where(state.Has), .. inputs])
                where netlist.Constraints.All(constraint => constraint.IsTrueIn(frame))
                select frame,
            ];
            if (frames.Any(netlist.Bad.IsTrueIn))
                return length;
            IEnumerable<Valuation> left = frames.Where(frame => netlist.Guards.All(guard => guard.IsTrueIn(frame)));
            layer =
            [
                .. left.Select(frame =>
                        Valuation.Of(netlist.Latches.Where(latch => latch.Next.IsTrueIn(frame)).Select(latch => latch.Slot))
                    )
                    .Where(seen.Add),
            ];
        }

        return null;
    }
}
