using System.Text.Json;
using System.Text.Json.Serialization;
using Reliability.Testing;

namespace Reliability.Tests.Effect;

public partial class JsonTests
{
    private const string Tree = """
        <opsa-mef><define-fault-tree name="t">
        <define-gate name="top"><and><basic-event name="a-b"/><basic-event name="a_b"/><basic-event name="Model"/></and></define-gate>
        <define-basic-event name="a-b"><float value="0.1"/></define-basic-event>
        <define-basic-event name="a_b"><float value="0.1"/></define-basic-event>
        <define-basic-event name="Model"><float value="0.1"/></define-basic-event>
        </define-fault-tree></opsa-mef>
        """;

    public enum Flow
    {
        None,
        Half,
        Full,
    }

    public static TheoryData<bool> Web => [false, true];

    [Theory]
    [MemberData(nameof(Web))]
    public void A_state_comes_back_with_its_arrays_subsystems_and_hidden_components(bool web)
    {
        var options = web ? JsonSerializerOptions.Web : JsonSerializerOptions.Default;
        var random = new Random(1);
        for (var round = 0; round < 20; round++)
        {
            var plant = new Plant { Power = random.Next(2) == 0 };
            foreach (var line in plant.Lines.Append(plant.Spare))
            {
                line.Pumps[random.Next(2)] = (Flow)random.Next(3);
                line.Break(valve: random.Next(2) == 0, seal: random.Next(2) == 0);
            }

            var json = JsonSerializer.Serialize(plant, options);
            Assert.Contains(web ? "\"pumps\":[" : "\"Pumps\":[", json);
            Assert.Contains("\"reserve\":{", json);
            Assert.Equal(StatesOf(plant), StatesOf(JsonSerializer.Deserialize<Plant>(json, options)!));
        }
    }

    [Fact]
    public void The_user_s_constructors_still_serve()
    {
        var labelled = new Labelled("north", 2.5);
        labelled.Disks[1] = false;
        var back = JsonSerializer.Deserialize<Labelled>(JsonSerializer.Serialize(labelled))!;
        Assert.Equal(("north", 2.5, false), (back.Label, back.Size, back.Works));
        Assert.Equal(1.5, JsonSerializer.Deserialize<Labelled>("""{"Label":"x"}""")!.Size);

        var json = JsonSerializer.Serialize(new Copied([true, false]));
        Assert.Equal("""{"Disks":[true,false],"Works":false}""", json);
        Assert.False(JsonSerializer.Deserialize<Copied>(json)!.Works);
        Assert.Throws<ArgumentException>(() => JsonSerializer.Deserialize<Copied>("""{"Disks":[false]}"""));
    }

    [Fact]
    public void A_context_restores_arrays_with_setters_and_serves_for_results()
    {
        var json = JsonSerializer.Serialize(new Settable { Disks = [false, false] }, Context.Default.Settable);
        Assert.False(JsonSerializer.Deserialize(json, Context.Default.Settable)!.Works);

        var p = new Settable.Probabilities();
        p.Disks[1] = Probability.OfFailure(1e-30);
        json = JsonSerializer.Serialize(p, Context.Default.ProbabilitySet);
        var options = new JsonSerializerOptions { Converters = { new ProbabilitiesJsonConverter(Settable.Model) } };
        var back = JsonSerializer.Deserialize(json, new Context(options).ProbabilitySet);
        Assert.Equal(Settable.Unavailability(p), Settable.Model.Unavailability(back));

        ComponentImportance[] rows = [.. Settable.Model.Importance()];
        Assert.Contains(
            "\"Rrw\":\"Infinity\"",
            JsonSerializer.Serialize(rows, Context.Default.ComponentImportanceArray)
        );
        Assert.Contains("\"Rrw\":\"Infinity\"", JsonSerializer.Serialize(Settable.Model.Importance()));
    }

    [Theory]
    [MemberData(nameof(Web))]
    public void Probabilities_come_back_with_every_digit(bool web)
    {
        var options = web ? JsonSerializerOptions.Web : JsonSerializerOptions.Default;
        var p = new Plant.Probabilities();
        Assert.DoesNotContain("ower", JsonSerializer.Serialize(p, options));
        p.Power = Probability.OfFailure(1e-200);
        p.Lines[1].Pumps[0] = [0.1, 0.3, 0.6];
        var back = JsonSerializer.Deserialize<Plant.Probabilities>(JsonSerializer.Serialize(p, options), options)!;
        Assert.All(Plant.Model.Components, component => Assert.Equal(p.Get(component.Name), back.Get(component.Name)));

        var part = JsonSerializer.Deserialize<Line.Probabilities>(
            JsonSerializer.Serialize(p.Lines[1], options),
            options
        )!;
        Assert.Equal(Line.Unavailability(p.Lines[1]), Line.Unavailability(part));
        Assert.StartsWith("{", JsonSerializer.Serialize(new Generic<int>.Probabilities(), options));
    }

    [Fact]
    public void Probabilities_keep_the_time_of_their_dependent_groups()
    {
        var p = new Crewed.Probabilities();
        p.SetTime(3);
        var back = JsonSerializer.Deserialize<Crewed.Probabilities>(JsonSerializer.Serialize(p))!;
        Near.Equal(Crewed.UnavailabilityAt(3), Crewed.Unavailability(back));
    }

    [Theory]
    [InlineData("""{"Pwoer":[0,1]}""", "no component 'Pwoer'")]
    [InlineData("""{"Power":0.5}""", "'Power' of Plant needs")]
    [InlineData("""{"Power":[0.5,0.6]}""", "'Power' sum to")]
    [InlineData("[]", "An object was expected")]
    public void Bad_probabilities_are_refused_by_name(string json, string says) =>
        Assert.Contains(
            says,
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Plant.Probabilities>(json)).Message
        );

    [Fact]
    public void A_model_from_files_keeps_the_events_that_have_no_property()
    {
        var project = new UserProject(
            """
            using System.Text.Json.Serialization;
            [ReliabilityModel, OpenPsa("t.xml")] public partial class Plain;
            [ReliabilityModel, OpenPsa("t.xml"), JsonConverter(typeof(FileStateJsonConverter<Converted>))] public partial class Converted;
            """
        ).WithFile("t.xml", Tree).Load();
        foreach (var model in new[] { project.Model("Plain"), project.Model("Converted") })
        {
            var state = model.NewState();
            foreach (var component in model.Model.Components)
            {
                model.Type.GetProperty("Item")!.SetValue(state, true, [component.Name]);
                var back = JsonSerializer.Deserialize(JsonSerializer.Serialize(state, model.Type), model.Type);
                Assert.Equal(StatesOf(state), StatesOf((IStateVector)back!));
            }

            Assert.Equal(0, model.Model.StateOf(state));
        }
    }

    [Fact]
    public async Task A_context_that_would_lose_a_state_is_reported_until_the_advice_is_followed()
    {
        static async Task<string[]> FindAsync(string setter, string converter, string options = "")
        {
            var run = new UserProject(
                $$"""
                using System.Text.Json.Serialization;
                [ReliabilityModel] public partial class Bank
                {
                    [Component(Count = 2)] public partial bool[] Disks { get; {{setter}} }
                    [Structure, Parallel(nameof(Disks))] public partial bool Works { get; }
                }
                [ReliabilityModel, OpenPsa("t.xml"){{converter}}] public partial class Fire;
                public record Message(List<Bank> Banks, Fire[] Fires);
                [JsonSerializable(typeof(Message)){{options}}] abstract partial class Context;
                """
            ).WithFile("t.xml", Tree).Generate();
            var found = await run.AnalyzeAsync();
            return
            [
                .. found
                    .Where(one => one.Id is "REL029" or "AD0001")
                    .Select(one => one.GetMessage(null).Split(',')[0])
                    .Order(),
            ];
        }

        const string Events = "'Context' cannot see all the events of 'Fire'";
        Assert.Equal(["'Context' cannot restore 'Disks' of 'Bank'", Events], await FindAsync("", ""));
        Assert.Equal(
            [Events],
            await FindAsync(
                "",
                "",
                ", JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Serialization)"
            )
        );
        Assert.Empty(await FindAsync("set;", ", JsonConverter(typeof(FileStateJsonConverter<Fire>))"));
    }

    private static int[] StatesOf(IStateVector vector)
    {
        var states = new int[vector.Model.Components.Count + vector.Model.Conditions.Count];
        vector.CopyStatesTo(states);
        return states;
    }

    [ReliabilityModel]
    public partial class Line
    {
        [Component(Probabilities = [0.1, 0.2, 0.7], Count = 2)]
        public partial Flow[] Pumps { get; }

        [Component(Availability = 0.9)]
        public partial bool Valve { get; private set; }

        [Structure]
        public bool Works => Valve && Seal && (int)Pumps[0] + (int)Pumps[1] >= 2;

        [Component(Availability = 0.9)]
        private partial bool Seal { get; set; }

        public void Break(bool valve, bool seal)
        {
            Valve = !valve;
            Seal = !seal;
        }
    }

    [ReliabilityModel]
    public partial class Plant
    {
        [Subsystem(Count = 2)]
        public partial Line[] Lines { get; }

        [Subsystem, JsonPropertyName("reserve")]
        public partial Line Spare { get; }

        [Component]
        public partial bool Power { get; set; }

        [Structure]
        public bool Works => Power && (Lines[0].Works || Lines[1].Works || Spare.Works);
    }

    [ReliabilityModel]
    public partial record Labelled(string Label, double Size = 1.5)
    {
        [Component(Count = 2)]
        public partial bool[] Disks { get; }

        [Structure]
        public bool Works => Disks[0] && Disks[1];
    }

    [ReliabilityModel]
    public partial class Copied
    {
        public Copied() { }

        public Copied(bool[] disks) => disks.CopyTo(Disks, 0);

        [Component(Count = 2)]
        public partial bool[] Disks { get; }

        [Structure]
        public bool Works => Disks[0] && Disks[1];
    }

    [ReliabilityModel]
    public partial class Settable
    {
        [Component(Availability = 0.9, Count = 2)]
        public partial bool[] Disks { get; set; }

        [Structure]
        public bool Works => Disks[0] || Disks[1];
    }

    [ReliabilityModel, RepairCrew(nameof(Units))]
    public partial class Crewed
    {
        [Component(Mttf = 100, Mttr = 10, Count = 2)]
        public partial bool[] Units { get; }

        [Structure]
        public bool Works => Units[0] || Units[1];
    }

    [ReliabilityModel]
    public partial class Generic<T>
    {
        [Structure, Component(Availability = 0.9)]
        public partial bool Up { get; set; }
    }

    [JsonSerializable(typeof(Settable))]
    [JsonSerializable(typeof(ProbabilitySet))]
    [JsonSerializable(typeof(ComponentImportance[]))]
    private sealed partial class Context : JsonSerializerContext;
}
