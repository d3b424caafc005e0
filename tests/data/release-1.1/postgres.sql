--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: __EFMigrationsHistory; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public."__EFMigrationsHistory" (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);


--
-- Name: batch; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.batch (
    id text NOT NULL,
    study_id integer NOT NULL,
    round integer NOT NULL,
    solves integer NOT NULL,
    cost double precision NOT NULL,
    attempts integer NOT NULL,
    worker_id integer,
    finished_at double precision,
    failed integer NOT NULL,
    error text,
    lease_ends double precision,
    spared integer DEFAULT 0 NOT NULL
);


--
-- Name: reference_spectrum; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.reference_spectrum (
    problem_key uuid NOT NULL,
    de double precision NOT NULL,
    level_count integer NOT NULL,
    de_is_unknown boolean NOT NULL,
    message text,
    energies double precision[] NOT NULL,
    error_estimates real[] NOT NULL,
    uncertainties double precision[]
);
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN energies SET STATISTICS 0;
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN energies SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN error_estimates SET STATISTICS 0;
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN error_estimates SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN uncertainties SET STATISTICS 0;
ALTER TABLE ONLY public.reference_spectrum ALTER COLUMN uncertainties SET STORAGE EXTERNAL;


--
-- Name: series; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.series (
    problem_key uuid NOT NULL,
    method_key text NOT NULL COLLATE pg_catalog."C",
    sizes integer[] NOT NULL,
    facts integer[] NOT NULL,
    counts smallint[] NOT NULL,
    measures double precision[] NOT NULL,
    stored_at double precision[] NOT NULL,
    messages text[],
    energies double precision[],
    reference_error double precision NOT NULL,
    failed integer NOT NULL,
    reference double precision[],
    judged_by bigint,
    converged smallint[]
);
ALTER TABLE ONLY public.series ALTER COLUMN sizes SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN sizes SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN facts SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN facts SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN counts SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN counts SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN measures SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN measures SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN stored_at SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN stored_at SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN energies SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN energies SET COMPRESSION lz4;
ALTER TABLE ONLY public.series ALTER COLUMN reference SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN reference SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.series ALTER COLUMN converged SET STATISTICS 0;
ALTER TABLE ONLY public.series ALTER COLUMN converged SET STORAGE EXTERNAL;


--
-- Name: study; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study (
    id integer NOT NULL,
    name text NOT NULL,
    tolerance double precision NOT NULL,
    repeats integer NOT NULL,
    file_name text NOT NULL,
    source text NOT NULL,
    notes text NOT NULL,
    sweep_version text NOT NULL,
    numerics_version integer NOT NULL,
    submitted_at double precision NOT NULL,
    total bigint NOT NULL,
    cancelled boolean NOT NULL,
    round integer NOT NULL,
    round_started_at double precision NOT NULL,
    stored_before bigint NOT NULL,
    failed_before bigint NOT NULL,
    round_cost double precision NOT NULL,
    fresh_since double precision,
    plan_key text COLLATE pg_catalog."C",
    spared_before bigint DEFAULT 0 NOT NULL
);


--
-- Name: study_method; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_method (
    study_id integer NOT NULL,
    method_key text NOT NULL COLLATE pg_catalog."C",
    ordinal integer NOT NULL,
    method text NOT NULL,
    options text NOT NULL,
    rule_key bigint DEFAULT 0 NOT NULL,
    sizes integer[] DEFAULT ARRAY[]::integer[] NOT NULL,
    until_converged boolean DEFAULT false NOT NULL
);


--
-- Name: study_molecule; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_molecule (
    study_id integer NOT NULL,
    ordinal integer NOT NULL,
    family integer NOT NULL,
    name text NOT NULL,
    potential text NOT NULL,
    variant text NOT NULL,
    parameters text NOT NULL,
    reduced_mass double precision NOT NULL,
    j integer NOT NULL,
    problem_key text NOT NULL COLLATE pg_catalog."C",
    planned integer NOT NULL,
    atoms text,
    curve_key text COLLATE pg_catalog."C",
    weight integer
);


--
-- Name: worker; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.worker (
    id integer NOT NULL,
    host text NOT NULL,
    cpu text NOT NULL,
    process_id integer NOT NULL,
    slots integer NOT NULL,
    sweep_version text NOT NULL,
    numerics_version integer NOT NULL,
    embedded boolean NOT NULL,
    seen_at double precision NOT NULL
);


--
-- Name: convergence; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.convergence AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.j,
    t.method,
    e.key AS v,
    r.size,
    r.seconds,
    m.variant,
    t.options,
    w.cpu,
    s.tolerance
   FROM (((((((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_method t ON ((t.study_id = s.id)))
     CROSS JOIN LATERAL ( SELECT series.problem_key,
            series.method_key,
            series.sizes,
            series.facts,
            series.counts,
            series.measures,
            series.stored_at,
            series.messages,
            series.energies,
            series.reference_error,
            series.failed,
            series.reference,
            series.judged_by,
            series.converged
           FROM public.series
          WHERE ((series.problem_key = (m.problem_key)::uuid) AND (series.method_key = t.method_key))
         OFFSET 0) x)
     JOIN public.reference_spectrum f ON ((f.problem_key = x.problem_key)))
     CROSS JOIN LATERAL ( SELECT point((0)::double precision, (x.failed)::double precision) AS fence,
            (x.judged_by = t.rule_key) AS judged,
            x.converged[:] AS converged,
            x.sizes[:] AS sizes,
            x.facts[:] AS facts,
            x.counts[:] AS counts,
            x.measures[:] AS measures,
            (t.sizes[1] = 0) AS first_stands_alone,
                CASE
                    WHEN (x.judged_by IS DISTINCT FROM t.rule_key) THEN (COALESCE(x.energies, COALESCE(x.reference, f.energies)))[:]
                    ELSE NULL::double precision[]
                END AS energies,
                CASE
                    WHEN (x.judged_by IS DISTINCT FROM t.rule_key) THEN (COALESCE(x.reference, f.energies))[:]
                    ELSE NULL::double precision[]
                END AS reference,
                CASE
                    WHEN (x.judged_by IS DISTINCT FROM t.rule_key) THEN ARRAY( SELECT array_position(own.sizes, size.size) AS array_position
                       FROM ( SELECT x.sizes[:] AS sizes
                             OFFSET 0) own,
                        unnest(t.sizes) size(size))
                    ELSE NULL::integer[]
                END AS places
          WHERE (x.sizes && t.sizes)
         OFFSET 0) a)
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(f.energies) WITH ORDINALITY u(value, n)) e)
     CROSS JOIN LATERAL ( SELECT
                CASE
                    WHEN (a.judged AND (a.fence IS NOT NULL)) THEN array_position(a.sizes, (a.converged[(e.key + 1)])::integer)
                    ELSE ( SELECT a.places[planned.k] AS places
                       FROM ( SELECT generate_series(1, cardinality(a.places)) AS k) planned
                      WHERE ((e.key < a.counts[((5 * a.places[planned.k]) - 3)]) AND ((abs((a.energies[((a.facts[(3 * a.places[planned.k])] + e.key) + 1)] - a.reference[(e.key + 1)])) + x.reference_error) <= s.tolerance) AND (((planned.k = 1) AND a.first_stands_alone) OR ((((planned.k + 1) > cardinality(a.places)) OR ((e.key < a.counts[((5 * a.places[(planned.k + 1)]) - 3)]) AND ((abs((a.energies[((a.facts[(3 * a.places[(planned.k + 1)])] + e.key) + 1)] - a.reference[(e.key + 1)])) + x.reference_error) <= s.tolerance))) AND (((planned.k + 2) > cardinality(a.places)) OR ((e.key < a.counts[((5 * a.places[(planned.k + 2)]) - 3)]) AND ((abs((a.energies[((a.facts[(3 * a.places[(planned.k + 2)])] + e.key) + 1)] - a.reference[(e.key + 1)])) + x.reference_error) <= s.tolerance))))))
                     LIMIT 1)
                END AS i
         OFFSET 0) n)
     CROSS JOIN LATERAL ( SELECT a.facts[((3 * n.i) - 2)] AS size,
            a.facts[((3 * n.i) - 1)] AS worker_id,
            a.measures[(2 * n.i)] AS seconds) r)
     LEFT JOIN public.worker w ON ((w.id = r.worker_id)));


--
-- Name: curve; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.curve (
    curve_key text NOT NULL COLLATE pg_catalog."C",
    parameters text NOT NULL
);


--
-- Name: installation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.installation (
    id text NOT NULL
);


--
-- Name: levels; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.levels AS
 SELECT s.name AS study,
    ((((m.problem_key || '-'::text) || t.method_key) || '-'::text) || r.requested_size) AS solve_id,
    m.name AS molecule,
    m.potential,
    m.j,
    t.method,
    r.size,
    e.key AS v,
    e.value AS energy,
    (e.value - r.reference[(e.key + 1)]) AS error,
    m.variant,
    t.options,
        CASE r.status
            WHEN 0 THEN 'ok'::text
            WHEN 1 THEN 'partial'::text
            WHEN 2 THEN 'breakdown'::text
            ELSE 'failed'::text
        END AS status
   FROM ((((((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_method t ON ((t.study_id = s.id)))
     JOIN public.series x ON (((x.problem_key = (m.problem_key)::uuid) AND (x.method_key = t.method_key))))
     LEFT JOIN public.reference_spectrum f ON ((f.problem_key = x.problem_key)))
     CROSS JOIN LATERAL ROWS FROM(point(((s.id + m.ordinal))::double precision, (t.ordinal)::double precision), CAST(x.facts[:] AS integer[]), CAST(x.counts[:] AS smallint[]), CAST((COALESCE(x.energies, COALESCE(x.reference, f.energies)))[:] AS double precision[]), CAST((COALESCE(x.reference, f.energies))[:] AS double precision[])) a(fence, facts, counts, energies, reference))
     JOIN LATERAL unnest(
        CASE
            WHEN (a.fence IS NOT NULL) THEN x.sizes
            ELSE NULL::integer[]
        END) WITH ORDINALITY n(requested_size, i) ON ((n.requested_size = ANY (t.sizes))))
     CROSS JOIN LATERAL ( SELECT n.requested_size,
            a.facts[((3 * n.i) - 2)] AS size,
            (a.counts[((5 * n.i) - 4)])::integer AS status,
            a.reference,
            a.energies[(a.facts[(3 * n.i)] + 1):(a.facts[(3 * n.i)] + (a.counts[((5 * n.i) - 3)])::integer)] AS energies) r)
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(
                CASE
                    WHEN (a.fence IS NOT NULL) THEN r.energies
                    ELSE NULL::double precision[]
                END) WITH ORDINALITY u(value, n)) e);


--
-- Name: molecule_parameters; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.molecule_parameters AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    m.j,
    p.key AS name,
    ((p.value)::text)::double precision AS value
   FROM (((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     LEFT JOIN public.curve c ON ((c.curve_key = m.curve_key)))
     CROSS JOIN LATERAL json_each((COALESCE(c.parameters, m.parameters))::json) p(key, value))
  WHERE (json_typeof(p.value) = 'number'::text);


--
-- Name: reference_levels; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.reference_levels AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    m.j,
    e.key AS v,
    e.value AS energy,
        CASE
            WHEN (NOT f.de_is_unknown) THEN (f.de - e.value)
            ELSE NULL::double precision
        END AS binding,
    (f.error_estimates[(e.key + 1)])::double precision AS error_estimate,
    f.message,
    f.uncertainties[(e.key + 1)] AS uncertainty
   FROM (((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.reference_spectrum f ON ((f.problem_key = (m.problem_key)::uuid)))
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(f.energies) WITH ORDINALITY u(value, n)) e);


--
-- Name: solves; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.solves AS
 SELECT s.name AS study,
    ((((m.problem_key || '-'::text) || t.method_key) || '-'::text) || r.requested_size) AS solve_id,
    m.name AS molecule,
    m.potential,
    COALESCE(c.parameters, m.parameters) AS parameters,
    m.j,
    t.method,
    t.options,
    r.size,
        CASE r.status
            WHEN 0 THEN 'ok'::text
            WHEN 1 THEN 'partial'::text
            WHEN 2 THEN 'breakdown'::text
            ELSE 'failed'::text
        END AS status,
    r.level_count,
    r.max_error,
    r.seconds,
    w.host,
    w.cpu,
    m.variant,
    m.reduced_mass,
    r.expected_count,
    r.spurious_count,
    COALESCE(r.message,
        CASE
            WHEN (r.status = 1) THEN (((('found only '::text || r.level_count) || ' of '::text) || r.expected_count) || ' bound levels'::text)
            ELSE NULL::text
        END) AS message,
    r.repeats
   FROM ((((((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_method t ON ((t.study_id = s.id)))
     JOIN public.series x ON (((x.problem_key = (m.problem_key)::uuid) AND (x.method_key = t.method_key))))
     CROSS JOIN LATERAL ROWS FROM(point(((s.id + m.ordinal))::double precision, (t.ordinal)::double precision), CAST(x.facts[:] AS integer[]), CAST(x.counts[:] AS smallint[]), CAST(x.measures[:] AS double precision[])) a(fence, facts, counts, measures))
     JOIN LATERAL unnest(
        CASE
            WHEN (a.fence IS NOT NULL) THEN x.sizes
            ELSE NULL::integer[]
        END) WITH ORDINALITY n(requested_size, i) ON ((n.requested_size = ANY (t.sizes))))
     CROSS JOIN LATERAL ( SELECT n.requested_size,
            a.facts[((3 * n.i) - 2)] AS size,
            (a.counts[((5 * n.i) - 4)])::integer AS status,
            a.facts[((3 * n.i) - 1)] AS worker_id,
            (a.counts[((5 * n.i) - 3)])::integer AS level_count,
                CASE
                    WHEN ((a.counts[((5 * n.i) - 0)])::integer > 0) THEN (a.counts[((5 * n.i) - 2)])::integer
                    ELSE NULL::integer
                END AS expected_count,
            (a.counts[((5 * n.i) - 1)])::integer AS spurious_count,
            (a.counts[((5 * n.i) - 0)])::integer AS repeats,
                CASE
                    WHEN ((a.counts[((5 * n.i) - 3)])::integer > 0) THEN a.measures[((2 * n.i) - 1)]
                    ELSE NULL::double precision
                END AS max_error,
                CASE
                    WHEN ((a.counts[((5 * n.i) - 0)])::integer > 0) THEN a.measures[(2 * n.i)]
                    ELSE NULL::double precision
                END AS seconds,
            x.messages[n.i] AS message) r)
     LEFT JOIN public.curve c ON ((c.curve_key = m.curve_key)))
     LEFT JOIN public.worker w ON ((w.id = r.worker_id)));


--
-- Name: sweep_stop; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sweep_stop (
    problem_key uuid NOT NULL,
    method_key text NOT NULL COLLATE pg_catalog."C",
    rule_key bigint NOT NULL,
    size integer NOT NULL,
    reason text NOT NULL,
    stored_at double precision NOT NULL
);


--
-- Name: stops; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.stops AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    m.j,
    t.method,
    t.options,
    p.size,
    p.reason
   FROM (((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_method t ON (((t.study_id = s.id) AND t.until_converged)))
     JOIN public.sweep_stop p ON (((p.problem_key = (m.problem_key)::uuid) AND (p.method_key = t.method_key) AND (p.rule_key = t.rule_key))));


--
-- Name: study_family; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_family (
    study_id integer NOT NULL,
    ordinal integer NOT NULL,
    annotation text NOT NULL
);


--
-- Name: study_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.study ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.study_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: worker_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.worker ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.worker_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Data for Name: __EFMigrationsHistory; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public."__EFMigrationsHistory" (migration_id, product_version) FROM stdin;
20261220000000_Initial	10.0.15
20261221034059_Series	10.0.15
\.


--
-- Data for Name: batch; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.batch (id, study_id, round, solves, cost, attempts, worker_id, finished_at, failed, error, lease_ends, spared) FROM stdin;
8e8f2c0dbcdc41f4a499938838689c26	1	1	56	0.01352233680720883	1	1	1797826547.055461	0	\N	1797826576.450855	33
\.


--
-- Data for Name: curve; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.curve (curve_key, parameters) FROM stdin;
103fb4a7b56f592eb01d9c902d0c1f32	{"energy":[33150.846344,18009.642101,8538.760983,3126.82479,579.070889,14.027341,785.300892,2422.436648,4586.253765,7035.162101,9599.802655,12163.992365,14650.439196,17010.062696,19214.036093,21247.879588,23107.096852,24793.970138,26315.223088,27680.331481,28900.316125,29986.893005,30951.886824,31806.837493,32562.746906,33229.926695,33817.91778,34335.460111,34790.496733,35190.200551,35541.015402,35848.705405,36118.408322,36354.689979,36561.597758,36742.711838,36901.193404,37039.82938,37161.073495,37267.08367,37359.755828,37440.754307,37511.539085,37573.390069,37627.428699,37674.637102,37715.875048,37751.894927,37783.354957,37810.830818,37834.825883,37855.780211,37874.078442,37890.056728,37904.008802,37916.191303,37926.828436,37936.116056,37944.225238,37951.305402,37957.487047,37962.884141,37967.596211,37971.710168,37975.301906,37978.437693,37981.175396,37983.565538,37985.652235,37987.474004],"interpolation":"cubic","r":[0.4,0.47,0.54,0.61,0.68,0.75,0.82,0.89,0.96,1.03,1.1,1.17,1.24,1.31,1.38,1.45,1.52,1.59,1.66,1.73,1.8,1.87,1.94,2.01,2.08,2.15,2.22,2.29,2.36,2.43,2.5,2.57,2.64,2.71,2.78,2.85,2.92,2.99,3.06,3.13,3.2,3.27,3.34,3.41,3.48,3.55,3.62,3.69,3.76,3.83,3.9,3.97,4.04,4.11,4.18,4.25,4.32,4.39,4.46,4.53,4.6,4.67,4.74,4.81,4.88,4.95,5.02,5.09,5.16,5.23]}
\.


--
-- Data for Name: installation; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.installation (id) FROM stdin;
1fa24eb34392
\.


--
-- Data for Name: reference_spectrum; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.reference_spectrum (problem_key, de, level_count, de_is_unknown, message, energies, error_estimates, uncertainties) FROM stdin;
82b03ae1-3193-0ac2-a328-c631946dd55f	13340.9907	26	f	\N	{475.65574764585836,1405.171332753158,2303.2712687097774,3169.6553499184774,4004.007951015832,4805.997009267545,5575.272937158019,6311.467461017846,7014.192381341978,7683.038250229519,8317.572961107802,8917.340245569705,9481.858071738514,10010.616938057605,10503.078055777989,10958.6714126977,11376.79370995287,11756.80616302484,12098.032157940948,12399.754754579068,12661.21403237062,12881.60428218174,13060.071067160397,13195.70821653904,13287.554907298407,13334.593205256744}	{1.00947934e-08,1.0102069e-08,1.0103888e-08,1.0116621e-08,1.0102069e-08,1.0103888e-08,1.0122078e-08,1.0126626e-08,1.0149363e-08,1.0151182e-08,1.0163915e-08,1.015482e-08,1.0159822e-08,1.0241222e-08,1.0251681e-08,1.0170736e-08,1.0160277e-08,1.0376055e-08,1.0834667e-08,1.13257945e-08,1.167379e-08,1.175087e-08,1.1583125e-08,1.1263011e-08,1.08272e-08,1.0354027e-08}	\N
8b848174-85ae-6f00-6e5e-6d23c9a894a9	5120.81768	7	f	\N	{687.3067990299196,1915.962232620369,2948.369644614339,3783.07037047861,4418.357527126139,4852.1904559989825,5082.065071200132}	{1.0060942e-08,1.0469305e-08,1.3457905e-08,1.7936257e-08,1.7613159e-08,1.2634301e-08,1.0242031e-08}	\N
9f60bfcb-a9e9-dc39-2ddc-11bb3b564204	4934.04075	7	f	\N	{652.4583914457016,1821.021529073767,2806.267985867443,3606.8620649318373,4221.245720569728,4647.563706500592,4883.551051179737}	{1.004961e-08,1.0408406e-08,1.2823114e-08,1.6272601e-08,1.5572631e-08,1.1080522e-08,1.1010889e-08}	\N
ca91327b-485d-8d51-2819-c233d83a94ac	38000.32808964046	17	f	the levels depend on the interpolation by up to 2.6 cm-1, at v = 10. levels that lean on extrapolation outside r = 0.4 to 5.23 angstrom: v = 5-16. to cut the uncertainty most, add points near r = 0.34, 6, 7.1 angstrom	{2155.9668609856744,6278.860299296768,10149.949340304996,13769.419831900694,17137.260830259533,20253.12167450442,23116.827249981587,25728.577703785202,28088.666719191602,30197.23685558112,32054.239919753443,33659.510735475225,35012.85923222259,36114.13686054443,36963.26918300475,37560.26169140217,37905.18858790502}	{1.0270009e-08,1.0306389e-08,1.0306389e-08,1.0306389e-08,1.0433718e-08,1.0291837e-08,1.1212245e-08,1.2614686e-08,1.2720188e-08,1.1242259e-08,1.1367769e-08,1.3696985e-08,1.543503e-08,1.537614e-08,1.38920715e-08,1.2113555e-08,1.0938516e-08}	{0.08750012891744628,0.08598035978328358,0.10107751097403327,0.3253878987114863,0.7598024310625967,1.0693101959856106,1.093744029453352,1.0406832201651746,1.1971553365579777,1.681570174503674,2.4057621979109047,3.1555749298595055,3.693193189803721,3.8344780794847506,3.490333852711168,2.677061654374781,1.5045744566663155}
e8b54bb0-7fcd-cde3-9ec8-87ec8fd97c8c	37246.68190267769	25	f	\N	{1480.521405642001,4351.4909259629785,7102.362725000006,9733.136802753015,12243.813159222034,14634.391794407067,16904.872708308158,19055.255900925196,21085.541372258267,22995.729122307326,24785.819151072406,26455.811458553497,28005.706044750616,29435.502909663723,30745.202053292865,31934.80347563796,33004.30717669911,33953.71315647625,34783.02141496941,35492.23195217858,36081.344768103765,36550.359862744954,36899.27723610214,37128.09688817535,37236.81881896457}	{1.027193e-08,1.0264654e-08,1.029012e-08,1.0293758e-08,1.0282844e-08,1.0275568e-08,1.03265e-08,1.03265e-08,1.03556035e-08,1.0450191e-08,1.0768514e-08,1.1083199e-08,1.1183244e-08,1.1167782e-08,1.1326944e-08,1.1706203e-08,1.22400765e-08,1.2526113e-08,1.2406969e-08,1.1989283e-08,1.14472245e-08,1.0960531e-08,1.0630271e-08,1.0397298e-08,1.0317177e-08}	\N
feb021f6-ef94-baa9-fdc9-d7173ea9218f	4952.83978	7	f	\N	{655.052678313551,1828.237823704435,2817.3443907650812,3621.0308350040495,4237.732235248429,4665.585076165278,4902.314163829814}	{1.0045197e-08,1.0427639e-08,1.2847805e-08,1.6322529e-08,1.5612896e-08,1.1099983e-08,1.1006604e-08}	\N
\.


--
-- Data for Name: series; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.series (problem_key, method_key, sizes, facts, counts, measures, stored_at, messages, energies, reference_error, failed, reference, judged_by, converged) FROM stdin;
82b03ae1-3193-0ac2-a328-c631946dd55f	39f1041c3609f26b	{0}	{540,1,0}	{0,26,26,0,1}	{0,0.00015235}	{1797826547.055461}	\N	\N	1.1750869605388061e-08	0	\N	\N	\N
82b03ae1-3193-0ac2-a328-c631946dd55f	9bd513cbb3584564	{20,40,60,80}	{20,1,0,40,1,20,60,1,46,80,1,72}	{1,20,26,0,1,0,26,26,0,1,0,26,26,0,1,0,26,26,0,1}	{1219.9490263937714,6.6487e-05,0.0009640800108172698,7.3239e-05,9.115245666180272e-05,8.0873e-05,2.9267428544699214e-05,0.000156978}	{1797826547.055461}	\N	{475.91040763624005,1408.0635565827342,2318.261024016172,3217.2953385824385,4111.8677573395125,4999.508919565404,5872.094483089747,6721.152499263876,7540.554538549465,8326.940320285263,9078.700073463759,9794.049408655563,10469.091880371016,11096.913183137749,11668.027064517502,12171.603390066155,12596.742736346641,12933.44519782236,13173.267875714699,13309.730439534284,475.65574764578014,1405.1713327530724,2303.271268709692,3169.6553499183774,4004.0079510157484,4805.997009267487,5575.272937158093,6311.46746101853,7014.192381344973,7683.038250240236,8317.572961141137,8917.340245662344,9481.858071970644,10010.616938584351,10503.078056861305,10958.671414708948,11376.793713292733,11756.806167952902,12098.03216477284,12399.754766855895,12661.214072376622,12881.604438343627,13060.07155596024,13195.709180619051,13287.55561460514,13334.593210205101,475.6557476457765,1405.1713327530688,2303.2712687096882,3169.6553499183756,4004.007951015743,4805.997009267456,5575.272937157921,6311.467461017749,7014.192381341875,7683.038250229443,8317.572961107722,8917.340245569614,9481.858071738428,10010.616938057528,10503.078055777913,10958.671412697626,11376.793709952794,11756.806163024783,12098.032157940988,12399.754754581005,12661.214032404514,12881.604282663528,13060.071072383946,13195.708252514416,13287.554998450863,13334.593205260095,475.65574764578014,1405.1713327530688,2303.271268709692,3169.6553499183774,4004.007951015743,4805.997009267456,5575.272937157923,6311.467461017748,7014.192381341876,7683.038250229443,8317.572961107722,8917.340245569612,9481.85807173843,10010.616938057527,10503.078055777914,10958.671412697624,11376.793709952792,11756.806163024778,12098.03215794089,12399.754754579038,12661.214032371148,12881.604282198703,13060.07106754344,13195.708222043142,13287.554936565835,13334.593205256873}	1.1750869605388061e-08	0	\N	6642330094568210510	{40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40}
8b848174-85ae-6f00-6e5e-6d23c9a894a9	39f1041c3609f26b	{0}	{252,1,0}	{0,7,7,0,1}	{0,6.347e-05}	{1797826547.055461}	\N	\N	1.7936256577636413e-08	0	\N	\N	\N
8b848174-85ae-6f00-6e5e-6d23c9a894a9	9bd513cbb3584564	{20,40,60}	{20,1,0,40,1,7,60,1,14}	{0,7,7,0,1,0,7,7,0,1,0,7,7,0,1}	{7.429610104736639e-05,3.6861e-05,5.299848453432787e-06,6.2528e-05,1.3046656022197567e-06,4.8011e-05}	{1797826547.055461}	\N	{687.3067990299505,1915.962232620614,2948.369644628769,3783.070371017694,4418.357537888182,4852.190530295084,5082.065071954238,687.3067990299487,1915.9622326203971,2948.36964461436,3783.0703704802836,4418.357527286774,4852.190461298831,5082.065071204274,687.3067990299496,1915.9622326203971,2948.3696446143517,3783.0703704786865,4418.357527142888,4852.190457303648,5082.065071200439}	1.7936256577636413e-08	0	\N	6642330094568210510	{20,20,20,20,20,20,20}
9f60bfcb-a9e9-dc39-2ddc-11bb3b564204	39f1041c3609f26b	{0}	{261,1,0}	{0,7,7,0,1}	{0,0.000136599}	{1797826547.055461}	\N	\N	1.6272600506562755e-08	0	\N	\N	\N
9f60bfcb-a9e9-dc39-2ddc-11bb3b564204	9bd513cbb3584564	{20,40,60}	{20,1,0,40,1,7,60,1,14}	{0,7,7,0,1,0,7,7,0,1,0,7,7,0,1}	{5.731966666644439e-05,7.0083e-05,3.4518207030487247e-06,6.5695e-05,7.744010872556828e-07,8.0943e-05}	{1797826547.055461}	\N	{652.458391445688,1821.0215290739084,2806.267985877286,3606.8620653052803,4221.245728256062,4647.563763820259,4883.551051942017,652.4583914456862,1821.0215290737601,2806.267985867438,3606.8620649328104,4221.245720666804,4647.563709952413,4883.551051183417,652.458391445688,1821.021529073762,2806.2679858674323,3606.8620649318686,4221.245720578949,4647.563707274993,4883.551051179982}	1.6272600506562755e-08	0	\N	6642330094568210510	{20,20,20,20,20,20,20}
ca91327b-485d-8d51-2819-c233d83a94ac	39f1041c3609f26b	{0}	{855,1,0}	{0,17,17,0,1}	{0,0.00039472}	{1797826547.055461}	\N	\N	1.5435028982174405e-08	0	\N	\N	\N
e8b54bb0-7fcd-cde3-9ec8-87ec8fd97c8c	39f1041c3609f26b	{0}	{522,1,0}	{0,25,25,0,1}	{0,0.000180884}	{1797826547.055461}	\N	\N	1.2526112168529535e-08	0	\N	\N	\N
e8b54bb0-7fcd-cde3-9ec8-87ec8fd97c8c	9bd513cbb3584564	{20,40,60,80}	{20,1,0,40,1,20,60,1,45,80,1,70}	{1,20,25,0,1,0,25,25,0,1,0,25,25,0,1,0,25,25,0,1}	{2851.044015856889,7.2457e-05,9.458744898438454e-11,0.00010495,9.458744898438454e-11,9.7335e-05,9.458744898438454e-11,9.7385e-05}	{1797826547.055461}	\N	{1480.6063270742452,4352.983287377647,7114.083700665156,9787.135502285542,12408.821903726213,15003.39727080612,17564.17886990639,20063.193720294963,22467.66083637531,24748.208483562674,26880.697455970265,28845.758516246715,30627.899322037585,32214.70896455714,33596.246069149754,34764.58660451474,35713.49119794557,36438.152329593024,36934.95716608653,37200.89750288885,1480.5214056419936,4351.490925962986,7102.362724999981,9733.13680275299,12243.813159222009,14634.391794407034,16904.872708308078,19055.255900925127,21085.54137225819,22995.729122307257,24785.81915107234,26455.811458553428,28005.706044750536,29435.502909663646,30745.20205329277,31934.803475637902,33004.30717669905,33953.7131564762,34783.021414969364,35492.23195217854,36081.34476810373,36550.359862744925,36899.27723610213,37128.09688817534,37236.818818964566,1480.5214056419936,4351.490925962986,7102.362724999981,9733.13680275299,12243.813159222009,14634.391794407034,16904.872708308078,19055.255900925127,21085.54137225819,22995.729122307257,24785.81915107234,26455.811458553428,28005.706044750536,29435.502909663646,30745.20205329277,31934.803475637902,33004.30717669905,33953.7131564762,34783.021414969364,35492.23195217854,36081.34476810373,36550.359862744925,36899.27723610213,37128.09688817534,37236.818818964566,1480.5214056419936,4351.490925962986,7102.362724999981,9733.13680275299,12243.813159222009,14634.391794407034,16904.872708308078,19055.255900925127,21085.54137225819,22995.729122307257,24785.81915107234,26455.811458553428,28005.706044750536,29435.502909663646,30745.20205329277,31934.803475637902,33004.30717669905,33953.7131564762,34783.021414969364,35492.23195217854,36081.34476810372,36550.359862744925,36899.27723610213,37128.09688817534,37236.818818964566}	1.2526112168529535e-08	0	\N	6642330094568210510	{40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40,40}
feb021f6-ef94-baa9-fdc9-d7173ea9218f	39f1041c3609f26b	{0}	{261,1,0}	{0,7,7,0,1}	{0,7.7147e-05}	{1797826547.055461}	\N	\N	1.632252891662688e-08	0	\N	\N	\N
feb021f6-ef94-baa9-fdc9-d7173ea9218f	9bd513cbb3584564	{20,40,60}	{20,1,0,40,1,7,60,1,14}	{0,7,7,0,1,0,7,7,0,1,0,7,7,0,1}	{5.768128721683752e-05,3.728e-05,3.480124178167898e-06,7.2408e-05,7.815542630851269e-07,4.9374e-05}	{1797826547.055461}	\N	{655.0526783135201,1828.237823704549,2817.3443907749797,3621.0308353802693,4237.732242989678,4665.585133846565,4902.314164594718,655.0526783135165,1828.237823704399,2817.3443907650562,3621.0308350050136,4237.73223534637,4665.585079645402,4902.314163833509,655.0526783135201,1828.2378237044009,2817.344390765052,3621.0308350040627,4237.732235257734,4665.5850769468325,4902.31416383006}	1.632252891662688e-08	0	\N	6642330094568210510	{20,20,20,20,20,20,20}
\.


--
-- Data for Name: study; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study (id, name, tolerance, repeats, file_name, source, notes, sweep_version, numerics_version, submitted_at, total, cancelled, round, round_started_at, stored_before, failed_before, round_cost, fresh_since, plan_key, spared_before) FROM stdin;
1	series	0.01	1	study.toml	name = "series"\n\n[[molecule]]\nbuiltin = "F2"\n\n[[molecule]]\nname = "drawn"\nreduced_mass = 1\nde = { mean = 5000, sd = 50 }\nre = 2\nalpha = { from = 2.3, to = 2.5, spacing = "random" }\neta = 2.1\nsamples = 3\nseed = 4\n\n[[molecule]]\nrows = "molecules.csv"\npotential = "morse"\n\n[[molecule]]\nname = "points"\nreduced_mass = 0.5039\npotential = "table"\ninterpolation = "cubic"\nr = [0.4000, 0.4700, 0.5400, 0.6100, 0.6800, 0.7500, 0.8200, 0.8900, 0.9600, 1.0300, 1.1000, 1.1700, 1.2400, 1.3100, 1.3800, 1.4500, 1.5200, 1.5900, 1.6600, 1.7300, 1.8000, 1.8700, 1.9400, 2.0100, 2.0800, 2.1500, 2.2200, 2.2900, 2.3600, 2.4300, 2.5000, 2.5700, 2.6400, 2.7100, 2.7800, 2.8500, 2.9200, 2.9900, 3.0600, 3.1300, 3.2000, 3.2700, 3.3400, 3.4100, 3.4800, 3.5500, 3.6200, 3.6900, 3.7600, 3.8300, 3.9000, 3.9700, 4.0400, 4.1100, 4.1800, 4.2500, 4.3200, 4.3900, 4.4600, 4.5300, 4.6000, 4.6700, 4.7400, 4.8100, 4.8800, 4.9500, 5.0200, 5.0900, 5.1600, 5.2300]\nenergy = [33150.846344, 18009.642101, 8538.760983, 3126.824790, 579.070889, 14.027341, 785.300892, 2422.436648, 4586.253765, 7035.162101, 9599.802655, 12163.992365, 14650.439196, 17010.062696, 19214.036093, 21247.879588, 23107.096852, 24793.970138, 26315.223088, 27680.331481, 28900.316125, 29986.893005, 30951.886824, 31806.837493, 32562.746906, 33229.926695, 33817.917780, 34335.460111, 34790.496733, 35190.200551, 35541.015402, 35848.705405, 36118.408322, 36354.689979, 36561.597758, 36742.711838, 36901.193404, 37039.829380, 37161.073495, 37267.083670, 37359.755828, 37440.754307, 37511.539085, 37573.390069, 37627.428699, 37674.637102, 37715.875048, 37751.894927, 37783.354957, 37810.830818, 37834.825883, 37855.780211, 37874.078442, 37890.056728, 37904.008802, 37916.191303, 37926.828436, 37936.116056, 37944.225238, 37951.305402, 37957.487047, 37962.884141, 37967.596211, 37971.710168, 37975.301906, 37978.437693, 37981.175396, 37983.565538, 37985.652235, 37987.474004]\n\n[[method]]\nname = "slpm"\nbeta = "auto"\nsize = { from = 20, to = 200, step = 20, until = "converged" }\n\n[[method]]\nname = "auto"\n	left out 10 solves of points (table) by slpm: the method needs a Morse or GMP curve; dvr and auto solve any	1.1.0	1	1797826544.672383	56	f	1	1797826544.914805	0	0	0.01352233680720883	\N	54bcbcb42d5796997d9f10be9ae3de69	0
\.


--
-- Data for Name: study_family; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_family (study_id, ordinal, annotation) FROM stdin;
1	0	{"axes":[],"measured":{"label":"measured","source":"Colbourn et al. 1976","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[455.37,1349.27,2219.52,3065.59,3886.9,4682.8,5452.56,6195.42,6910.54,7597,8253.85,8880.04,9474.48,10036,10563.39,11054.99,11509.27,11924.33,12297.99,12627.62,12908.35,13133.37,13285.75]},"published":[{"label":"Morse, analytic","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28],"energies":[434.6,1282.2,2101.02,2891.06,3652.3,4384.76,5088.44,5763.33,6409.44,7026.76,7615.29,8175.04,8706,9208.17,9681.56,10126.17,10541.99,10929.02,11287.27,11616.73,11917.4,12189.29,12432.4,12646.72,12832.25,12988.99,13116.96,13216.13,13286.52]},{"label":"GMP, LPM","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25],"energies":[475.66,1405.17,2303.27,3169.65,4004.01,4806,5575.27,6311.47,7014.19,7683.04,8317.57,8917.34,9481.86,10010.62,10503.08,10958.67,11376.79,11756.81,12098.03,12399.76,12661.21,12881.6,13060.07,13195.66,13286.88,13329.82]},{"label":"GMP, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25],"energies":[475.66,1405.17,2303.27,3169.65,4004.01,4806,5575.27,6311.47,7014.19,7683.04,8317.57,8917.34,9481.86,10010.62,10503.08,10958.67,11376.79,11756.81,12098.03,12399.76,12661.21,12881.6,13060.07,13195.71,13287.55,13334.59]},{"label":"ETGP, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[454.26,1346.34,2215.45,3060.96,3882.17,4678.34,5448.72,6192.47,6908.71,7596.51,8254.81,8882.51,9478.37,10041.06,10569.07,11060.71,11514.07,11926.96,12296.81,12620.57,12894.52,13113.98,13272.71]},{"label":"spline, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[444.83,1323.27,2184.64,3024.71,3841.92,4635.87,5406.63,6153.21,6873.85,7566.11,8227.43,8856.33,9452.3,10014.47,10541.87,11033.24,11486.9,11900.66,12271.29,12593.82,12859.76,13059.38,13220.98]}]}
1	1	{"axes":[],"drawn":["de","alpha"],"published":[]}
1	2	{"axes":[],"published":[]}
1	3	{"axes":[],"published":[]}
\.


--
-- Data for Name: study_method; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_method (study_id, method_key, ordinal, method, options, rule_key, sizes, until_converged) FROM stdin;
1	9bd513cbb3584564	0	slpm	{"beta":"auto"}	6642330094568210510	{20,40,60,80,100,120,140,160,180,200}	t
1	39f1041c3609f26b	1	auto	{"tolerance":1E-06}	-3285240566815335176	{0}	f
\.


--
-- Data for Name: study_molecule; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_molecule (study_id, ordinal, family, name, potential, variant, parameters, reduced_mass, j, problem_key, planned, atoms, curve_key, weight) FROM stdin;
1	0	0	F2	gmp		{"alpha":3.6183452,"de":13340.9907,"eta":2.372574,"re":1.411}	9.499201581	0	82b03ae131930ac2a328c631946dd55f	11	19F,19F	\N	14
1	1	1	drawn	gmp	sample=1 de=4934.04075 alpha=2.4089524	{"alpha":2.4089524,"de":4934.04075,"eta":2.1,"re":2}	1	0	9f60bfcba9e9dc392ddc11bb3b564204	11	\N	\N	11
1	2	1	drawn	gmp	sample=2 de=4952.83978 alpha=2.4139511	{"alpha":2.4139511,"de":4952.83978,"eta":2.1,"re":2}	1	0	feb021f6ef94baa9fdc9d7173ea9218f	11	\N	\N	11
1	3	1	drawn	gmp	sample=3 de=5120.81768 alpha=2.4922698	{"alpha":2.4922698,"de":5120.81768,"eta":2.1,"re":2}	1	0	8b84817485ae6f006e5e6d23c9a894a9	11	\N	\N	11
1	4	2	HCl	morse		{"alpha":1.868,"de":37246.68190267769,"re":1.2746}	0.9795925394006897	0	e8b54bb07fcdcde39ec887ec8fd97c8c	11	1H,35Cl	\N	14
1	5	3	points	table			0.5039	0	ca91327b485d8d512819c233d83a94ac	1	\N	103fb4a7b56f592eb01d9c902d0c1f32	15
\.


--
-- Data for Name: sweep_stop; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.sweep_stop (problem_key, method_key, rule_key, size, reason, stored_at) FROM stdin;
82b03ae1-3193-0ac2-a328-c631946dd55f	9bd513cbb3584564	6642330094568210510	80	converged	1797826547.055461
8b848174-85ae-6f00-6e5e-6d23c9a894a9	9bd513cbb3584564	6642330094568210510	60	converged	1797826547.055461
9f60bfcb-a9e9-dc39-2ddc-11bb3b564204	9bd513cbb3584564	6642330094568210510	60	converged	1797826547.055461
e8b54bb0-7fcd-cde3-9ec8-87ec8fd97c8c	9bd513cbb3584564	6642330094568210510	80	converged	1797826547.055461
feb021f6-ef94-baa9-fdc9-d7173ea9218f	9bd513cbb3584564	6642330094568210510	60	converged	1797826547.055461
\.


--
-- Data for Name: worker; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.worker (id, host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at) FROM stdin;
1	node	Oxide Virtual Turin-like Processor (family 26, model 2), 512-bit vectors	1725	2	1.1.0	1	f	0
\.


--
-- Name: study_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.study_id_seq', 1, true);


--
-- Name: worker_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.worker_id_seq', 1, true);


--
-- Name: __EFMigrationsHistory pk___ef_migrations_history; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT pk___ef_migrations_history PRIMARY KEY (migration_id);


--
-- Name: batch pk_batch; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.batch
    ADD CONSTRAINT pk_batch PRIMARY KEY (id);


--
-- Name: curve pk_curve; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.curve
    ADD CONSTRAINT pk_curve PRIMARY KEY (curve_key);


--
-- Name: installation pk_installation; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.installation
    ADD CONSTRAINT pk_installation PRIMARY KEY (id);


--
-- Name: reference_spectrum pk_reference_spectrum; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reference_spectrum
    ADD CONSTRAINT pk_reference_spectrum PRIMARY KEY (problem_key);


--
-- Name: series pk_series; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.series
    ADD CONSTRAINT pk_series PRIMARY KEY (problem_key, method_key);


--
-- Name: study pk_study; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study
    ADD CONSTRAINT pk_study PRIMARY KEY (id);


--
-- Name: study_family pk_study_family; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study_family
    ADD CONSTRAINT pk_study_family PRIMARY KEY (study_id, ordinal);


--
-- Name: study_method pk_study_method; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study_method
    ADD CONSTRAINT pk_study_method PRIMARY KEY (study_id, method_key);


--
-- Name: study_molecule pk_study_molecule; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study_molecule
    ADD CONSTRAINT pk_study_molecule PRIMARY KEY (study_id, ordinal);


--
-- Name: sweep_stop pk_sweep_stop; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sweep_stop
    ADD CONSTRAINT pk_sweep_stop PRIMARY KEY (problem_key, method_key, rule_key);


--
-- Name: worker pk_worker; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.worker
    ADD CONSTRAINT pk_worker PRIMARY KEY (id);


--
-- Name: ix_batch_study_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_batch_study_id ON public.batch USING btree (study_id);


--
-- Name: ix_series_failed; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_series_failed ON public.series USING btree (failed) WHERE (failed > 0);


--
-- Name: ix_study_molecule_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_study_molecule_name ON public.study_molecule USING btree (name);


--
-- Name: ix_study_name; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX ix_study_name ON public.study USING btree (name);


--
-- PostgreSQL database dump complete
--


