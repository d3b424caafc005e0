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
    error text
);


--
-- Name: reference; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.reference (
    problem_key text NOT NULL COLLATE pg_catalog."C",
    de double precision NOT NULL,
    level_count integer NOT NULL,
    message text,
    energies double precision[] NOT NULL,
    error_estimates double precision[] NOT NULL
);


--
-- Name: result; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.result (
    problem_key text NOT NULL COLLATE pg_catalog."C",
    method_key text NOT NULL COLLATE pg_catalog."C",
    requested_size integer NOT NULL,
    size integer NOT NULL,
    status text NOT NULL,
    message text,
    level_count integer NOT NULL,
    expected_count integer,
    spurious_count integer NOT NULL,
    max_error double precision,
    seconds double precision,
    repeats integer NOT NULL,
    worker_id integer NOT NULL,
    energies double precision[] NOT NULL,
    errors double precision[] NOT NULL
);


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
    round_cost double precision NOT NULL
);


--
-- Name: study_method; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_method (
    study_id integer NOT NULL,
    method_key text NOT NULL COLLATE pg_catalog."C",
    ordinal integer NOT NULL,
    method text NOT NULL,
    options text NOT NULL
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
    planned integer NOT NULL
);


--
-- Name: study_size; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_size (
    study_id integer NOT NULL,
    method_key text NOT NULL COLLATE pg_catalog."C",
    size integer NOT NULL,
    ordinal integer NOT NULL,
    next_size integer,
    size_after_next integer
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
   FROM (((((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_method t ON ((t.study_id = s.id)))
     JOIN public.reference f ON ((f.problem_key = m.problem_key)))
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(f.energies) WITH ORDINALITY u(value, n)) e)
     LEFT JOIN LATERAL ( SELECT z.size
           FROM public.study_size z
          WHERE ((z.study_id = s.id) AND (z.method_key = t.method_key) AND ( SELECT (abs(o.errors[(e.key + 1)]) <= s.tolerance)
                   FROM public.result o
                  WHERE ((o.problem_key = m.problem_key) AND (o.method_key = t.method_key) AND (o.requested_size = z.size))) AND ((z.next_size IS NULL) OR ( SELECT (abs(o.errors[(e.key + 1)]) <= s.tolerance)
                   FROM public.result o
                  WHERE ((o.problem_key = m.problem_key) AND (o.method_key = t.method_key) AND (o.requested_size = z.next_size)))) AND ((z.size_after_next IS NULL) OR ( SELECT (abs(o.errors[(e.key + 1)]) <= s.tolerance)
                   FROM public.result o
                  WHERE ((o.problem_key = m.problem_key) AND (o.method_key = t.method_key) AND (o.requested_size = z.size_after_next)))))
          ORDER BY z.size
         LIMIT 1) c ON (true))
     LEFT JOIN public.result r ON (((r.problem_key = m.problem_key) AND (r.method_key = t.method_key) AND (r.requested_size = c.size))))
     LEFT JOIN public.worker w ON ((w.id = r.worker_id)))
  WHERE (EXISTS ( SELECT 1
           FROM public.result o
          WHERE ((o.problem_key = m.problem_key) AND (o.method_key = t.method_key))));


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
    ((((r.problem_key || '-'::text) || r.method_key) || '-'::text) || r.requested_size) AS solve_id,
    m.name AS molecule,
    m.potential,
    m.j,
    t.method,
    r.size,
    e.key AS v,
    e.value AS energy,
    r.errors[(e.key + 1)] AS error,
    m.variant,
    t.options,
    r.status
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.result r ON ((r.problem_key = m.problem_key)))
     JOIN public.study_size z ON (((z.study_id = s.id) AND (z.method_key = r.method_key) AND (z.size = r.requested_size))))
     JOIN public.study_method t ON (((t.study_id = s.id) AND (t.method_key = r.method_key))))
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(r.energies) WITH ORDINALITY u(value, n)) e);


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
   FROM ((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     CROSS JOIN LATERAL json_each((m.parameters)::json) p(key, value))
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
    (f.de - e.value) AS binding,
    f.error_estimates[(e.key + 1)] AS error_estimate,
    f.message
   FROM (((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.reference f ON ((f.problem_key = m.problem_key)))
     CROSS JOIN LATERAL ( SELECT ((u.n - 1))::integer AS key,
            u.value
           FROM unnest(f.energies) WITH ORDINALITY u(value, n)) e);


--
-- Name: solves; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.solves AS
 SELECT s.name AS study,
    ((((r.problem_key || '-'::text) || r.method_key) || '-'::text) || r.requested_size) AS solve_id,
    m.name AS molecule,
    m.potential,
    m.parameters,
    m.j,
    t.method,
    t.options,
    r.size,
    r.status,
    r.level_count,
    r.max_error,
    r.seconds,
    w.host,
    w.cpu,
    m.variant,
    m.reduced_mass,
    r.expected_count,
    r.spurious_count,
    r.message,
    r.repeats
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.result r ON ((r.problem_key = m.problem_key)))
     JOIN public.study_size z ON (((z.study_id = s.id) AND (z.method_key = r.method_key) AND (z.size = r.requested_size))))
     JOIN public.study_method t ON (((t.study_id = s.id) AND (t.method_key = r.method_key))))
     LEFT JOIN public.worker w ON ((w.id = r.worker_id)));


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
\.


--
-- Data for Name: batch; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.batch (id, study_id, round, solves, cost, attempts, worker_id, finished_at, failed, error) FROM stdin;
43cfc981f6c44e1e8f911261865f6553	1	1	24	0.00548904678400804	1	1	1797750838.263051	0	\N
\.


--
-- Data for Name: installation; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.installation (id) FROM stdin;
260a129df2b4
\.


--
-- Data for Name: reference; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.reference (problem_key, de, level_count, message, energies, error_estimates) FROM stdin;
1ef4d12ef34ac017550ed409bbcbc662	3497.550882	5	\N	{809.1329810824059,1803.2700770059503,2573.5306338308815,3119.2393720966356,3438.778849603234}	{1.1063039795795362e-08,1.6418826720860693e-08,1.2450701337025407e-08,2.6039745893309032e-08,2.9004535196259554e-08}
1f23283d565ac4c0564e61c4be396039	38180.16007722012	16	\N	{2375.563397404614,6897.801554316142,11114.854860697393,15026.723316548236,18633.406921868936,21934.905676659175,24931.219580919198,27622.34863464898,30008.292837848374,32089.052190517526,33864.62669265635,35335.016344264885,36500.22114534312,37360.24109589103,37915.0761959087,38164.72644539603}	{1.0271286353930265e-08,1.0278562311544449e-08,1.0333131993650824e-08,1.0354959866493375e-08,1.051503093400541e-08,1.047137518832031e-08,1.0696929874359996e-08,1.1166229140474827e-08,1.0854272457766712e-08,1.0885195277626992e-08,1.2200324616390646e-08,1.2470444542817206e-08,1.1659402642511197e-08,1.0604957222643208e-08,1.0550501227374554e-08,1.0441035013503353e-08}
2235b21687bebe46990ad659dbc96775	38180.56625576516	15	the levels depend on the interpolation by up to 12 cm-1, at v = 9	{2174.7037156717997,6327.308437472435,10253.477201755606,13947.670579250025,17416.766522289567,20655.195486087578,23666.22628654919,26442.55748396182,28975.955696840738,31259.78901387567,33278.81234623421,35006.56676555364,36410.00690150065,37447.63950346365,38058.57309304679}	{1.0271289240002412e-08,1.0314944985687513e-08,1.0322220943301696e-08,1.0569603502183933e-08,1.1289923305988092e-08,1.2137572368040461e-08,1.2705097061946768e-08,1.2057536834284443e-08,1.1912017682000775e-08,1.9492656021278133e-08,2.7074203855257263e-08,3.1437504687012886e-08,3.2270374460161446e-08,2.711467636948616e-08,1.6745584117991865e-08}
27c92e18143d87683589ef12911e672c	3497.550882	6	\N	{752.8026003064961,1663.100641098511,2390.164249542664,2936.2164570146174,3303.710592201496,3493.4729553575385}	{1.0415479568133037e-08,1.1886587248250749e-08,1.1910006736821402e-08,2.3306771157900244e-08,2.8329881974082696e-08,1.9255961692261394e-08}
371a00d0ad430d655d2e7689d505fb89	3497.550882	6	\N	{588.8469580661226,1605.7168672055577,2406.4578669351486,2989.353805436732,3352.5570377880895,3495.0240522552826}	{1.0679233031647186e-08,1.3722174930103961e-08,1.0818385721018444e-08,2.62289207912778e-08,3.011485059144036e-08,1.3407916533021194e-08}
4d9a71cf433ff81e1efec1dffba0e15a	3497.550882	6	\N	{536.5910679810595,1471.6697555349044,2225.0953806165694,2799.7445210969436,3199.407698958292,3429.2836694931802}	{1.0287240815183054e-08,1.11121525096911e-08,1.2209230493704695e-08,2.117980411096653e-08,2.5690499927828228e-08,2.0096325914915383e-08}
70ab53fa3ca7c9fc88b0584c2d346e04	3497.550882	5	\N	{805.2610572418289,1796.821394752171,2569.645057556225,3120.501255361822,3443.525651233655}	{1.0958447905091475e-08,1.5951801191500295e-08,1.1739135419725813e-08,2.711175592960501e-08,2.933028351346877e-08}
82b03ae131930ac2a328c631946dd55f	13340.9907	26	\N	{475.65574764585836,1405.171332753158,2303.2712687097774,3169.6553499184774,4004.007951015832,4805.997009267545,5575.272937158019,6311.467461017846,7014.192381341978,7683.038250229519,8317.572961107802,8917.340245569705,9481.858071738514,10010.616938057605,10503.078055777989,10958.6714126977,11376.79370995287,11756.80616302484,12098.032157940948,12399.754754579068,12661.21403237062,12881.60428218174,13060.071067160397,13195.70821653904,13287.554907298407,13334.593205256744}	{1.009479344029728e-08,1.0102069397911464e-08,1.010388838731501e-08,1.011662131313983e-08,1.0102069397911464e-08,1.010388838731501e-08,1.0122078281350468e-08,1.0126625754859333e-08,1.0149363122403656e-08,1.0151182111807202e-08,1.0163915037632023e-08,1.0154820090614294e-08,1.0159822311474045e-08,1.0241222087282722e-08,1.025168127635311e-08,1.017073624789532e-08,1.0160277058824931e-08,1.0376054676820559e-08,1.0834667380189558e-08,1.1325794519146939e-08,1.1673789929412806e-08,1.1750869605388061e-08,1.1583124676329817e-08,1.1263010963015176e-08,1.0827199576036719e-08,1.0354026963833576e-08}
fee0704795453dfb7e6207a29e777ccc	3497.550882	6	\N	{592.9159941703451,1612.7793642751626,2411.309746352631,2989.2006480268083,3348.347061798124,3493.401954629436}	{1.0752447355139907e-08,1.4025036665794346e-08,1.040092765290467e-08,2.5725401787008764e-08,2.987431766453085e-08,1.4280468785694325e-08}
\.


--
-- Data for Name: result; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.result (problem_key, method_key, requested_size, size, status, message, level_count, expected_count, spurious_count, max_error, seconds, repeats, worker_id, energies, errors) FROM stdin;
1ef4d12ef34ac017550ed409bbcbc662	d7fc30bda1d1b0d2	120	120	ok	\N	5	5	0	4.143e-09	7.1165e-05	2	1	{809.132981082435,1803.2700770063886,2573.5306338325768,3119.2393720995656,3438.7788496073767}	{2.9e-11,4.38e-10,1.695e-09,2.93e-09,4.143e-09}
1f23283d565ac4c0564e61c4be396039	86d18c990999a647	30	30	ok	\N	16	16	0	31.331902553864	4.6178e-05	2	1	{2375.563397404636,6897.80155431612,11114.854860697335,15026.723316548254,18633.406921868827,21934.905676659124,24931.219580919205,27622.348634648653,30008.292837840396,32089.052190254275,33864.62668463471,35335.016118652435,36500.21530053772,37360.1033297744,37912.19942293076,38133.39454284217}	{2.2e-11,-2.2e-11,-5.8e-11,1.8e-11,-1.09e-10,-5.5e-11,7e-12,-3.26e-10,-7.977e-09,-2.63254e-07,-8.021637e-06,-0.000225612455,-0.00584480541,-0.137766116633,-2.876772977937,-31.331902553864}
1f23283d565ac4c0564e61c4be396039	86d18c990999a647	47	47	ok	\N	16	16	0	18.686921346017	0.000123664	2	1	{2375.5633974047087,6897.801554316233,11114.854860697236,15026.72331654796,18633.40692186885,21934.905676659164,24931.219580919118,27622.348634648915,30008.29283784829,32089.052190517286,33864.626692640166,35335.016342823044,36500.22102668881,37360.23226941844,37914.5099788953,38146.039524050015}	{9.5e-11,9.1e-11,-1.56e-10,-2.76e-10,-8.7e-11,-1.3e-11,-8.2e-11,-6.4e-11,-8.5e-11,-2.4e-10,-1.618e-08,-1.441847e-06,-0.000118654322,-0.00882647259,-0.566217013401,-18.686921346017}
1f23283d565ac4c0564e61c4be396039	9bd513cbb3584564	0	31	ok	\N	16	16	0	9.5e-11	9.5431e-05	2	1	{2375.5633974046214,6897.801554316113,11114.854860697316,15026.723316548221,18633.406921868842,21934.905676659153,24931.219580919176,27622.348634648897,30008.29283784832,32089.052190517457,33864.62669265629,35335.01634426483,36500.22114534308,37360.241095891026,37915.076195908674,38164.72644539603}	{7e-12,-2.9e-11,-7.6e-11,-1.5e-11,-9.5e-11,-2.4e-11,-2.4e-11,-8.4e-11,-5.3e-11,-7.2e-11,-5.5e-11,-5.3e-11,-5e-11,-1e-11,-2.5e-11,1e-12}
1f23283d565ac4c0564e61c4be396039	d7fc30bda1d1b0d2	120	120	partial	found only 15 of 16 bound levels	15	16	0	0.579341683861	7.4993e-05	2	1	{2375.5633977706093,6897.801558806255,11114.854888640126,15026.723434036881,18633.407296841608,21934.90664394066,24931.221677002963,27622.35254778405,30008.299237367857,32089.061453512048,33864.638613411844,35335.029953963865,36500.23475523495,37360.25279441207,37915.65553759256}	{3.65995e-07,4.490113e-06,2.7942733e-05,0.000117488646,0.000374972671,0.000967281483,0.002096083763,0.003913135068,0.006399519483,0.009262994518,0.011920755494,0.013609698979,0.013609891825,0.011698521033,0.579341683861}
2235b21687bebe46990ad659dbc96775	d7fc30bda1d1b0d2	120	120	ok	\N	15	15	0	1.195221458711	0.000112524	2	1	{2174.717255856325,6327.328507956427,10253.49578578992,13947.665239355309,17416.75456555392,20655.179717348947,23666.20641366353,26442.53266850832,28975.923353240993,31259.748987017694,33278.77107388847,35006.52991678862,36409.978616731474,37447.621559640545,38059.7683145055}	{0.013540184525,0.020070483992,0.018584034315,-0.005339894717,-0.011956735645,-0.015768738631,-0.019872885659,-0.0248154535,-0.032343599743,-0.040026857973,-0.041272345738,-0.036848765019,-0.02828476918,-0.017943823111,1.195221458711}
27c92e18143d87683589ef12911e672c	d7fc30bda1d1b0d2	120	120	ok	\N	6	6	0	0.000948629154	7.2729e-05	2	1	{752.8026003065002,1663.100641098495,2390.1642495426026,2936.216457014439,3303.7105922012593,3493.4739039866927}	{4e-12,-1.6e-11,-6.1e-11,-1.78e-10,-2.37e-10,0.000948629154}
371a00d0ad430d655d2e7689d505fb89	86d18c990999a647	30	30	ok	\N	6	6	0	5.431347419007	4.0998e-05	2	1	{588.8469580661217,1605.7168672049022,2406.457866572887,2989.353670825257,3352.5208885775387,3489.5927048362755}	{-1e-12,-6.56e-10,-3.62262e-07,-0.000134611475,-0.036149210551,-5.431347419007}
371a00d0ad430d655d2e7689d505fb89	86d18c990999a647	47	47	ok	\N	6	6	0	4.207111558567	0.000104488	2	1	{588.8469580661326,1605.7168672055511,2406.4578669199946,2989.3537901089417,3352.545889251832,3490.816940696716}	{1e-11,-7e-12,-1.5154e-08,-1.532779e-05,-0.011148536258,-4.207111558567}
371a00d0ad430d655d2e7689d505fb89	9bd513cbb3584564	0	11	ok	\N	6	6	0	0.067644958728	4.774e-05	2	1	{588.846958269864,1605.71688392374,2406.4584274598938,2989.3635807815217,3352.624682746818,3495.0329371457797}	{2.03741e-07,1.6718182e-05,0.000560524745,0.00977534479,0.067644958728,0.008884890497}
371a00d0ad430d655d2e7689d505fb89	d7fc30bda1d1b0d2	120	120	ok	\N	6	6	0	0.149770165065	7.2057e-05	2	1	{588.846958066164,1605.7168672060209,2406.4578669367684,2989.3538054394426,3352.5570377903928,3495.1738224203477}	{4.1e-11,4.63e-10,1.62e-09,2.711e-09,2.303e-09,0.149770165065}
4d9a71cf433ff81e1efec1dffba0e15a	86d18c990999a647	30	30	ok	\N	6	6	0	1.117116331091	3.7842e-05	2	1	{536.5910679810427,1471.6697555322546,2225.0953795639257,2799.7442924960096,3199.381645872732,3428.166553162089}	{-1.7e-11,-2.65e-09,-1.052644e-06,-0.000228600934,-0.02605308556,-1.117116331091}
4d9a71cf433ff81e1efec1dffba0e15a	86d18c990999a647	47	47	ok	\N	6	6	0	0.428236455917	0.000100491	2	1	{536.5910679811082,1471.6697555348528,2225.095380584963,2799.744504977926,3199.4034053622004,3428.8554330372626}	{4.9e-11,-5.2e-11,-3.1607e-08,-1.6119017e-05,-0.004293596091,-0.428236455917}
4d9a71cf433ff81e1efec1dffba0e15a	9bd513cbb3584564	0	11	ok	\N	6	6	0	1.470467208878	5.279e-05	2	1	{536.5910685686631,1471.6698232727151,2225.098615961063,2799.820693474516,3200.1692126643266,3430.7541367020576}	{5.87604e-07,6.7737811e-05,0.003235344493,0.076172377572,0.761513706035,1.470467208878}
4d9a71cf433ff81e1efec1dffba0e15a	d7fc30bda1d1b0d2	120	120	ok	\N	6	6	0	2.6258e-08	7.3219e-05	2	1	{536.5910679810577,1471.6697555348792,2225.0953806164334,2799.7445210966116,3199.4076989578293,3429.2836695194383}	{-2e-12,-2.5e-11,-1.36e-10,-3.32e-10,-4.63e-10,2.6258e-08}
70ab53fa3ca7c9fc88b0584c2d346e04	d7fc30bda1d1b0d2	120	120	ok	\N	5	5	0	5.133e-09	6.871e-05	2	1	{805.2610572418462,1796.821394752473,2569.6450575573867,3120.501255363808,3443.525651238788}	{1.7e-11,3.02e-10,1.162e-09,1.986e-09,5.133e-09}
82b03ae131930ac2a328c631946dd55f	86d18c990999a647	30	30	ok	\N	26	26	0	22.729290122424	4.2722e-05	2	1	{475.6557476511498,1405.1713328863643,2303.271270396659,3169.655363999371,4004.00803815809,4805.997435848349,5575.274658241591,6311.473349280271,7014.209824351392,7683.083711744238,8317.678538897293,8917.561046830244,9482.277829368199,10011.3487309639,10504.257757411799,10960.441695989944,11379.27252340331,11760.027099315932,12101.846754102604,12403.701080174802,12664.341640916533,12882.158025593179,13054.921566820512,13180.67021862225,13264.825617175982,13319.750728226816}	{5.291e-09,1.33206e-07,1.686882e-06,1.4080893e-05,8.7142258e-05,0.000426580804,0.001721083572,0.005888262424,0.017443009414,0.045461514719,0.105577789491,0.220801260539,0.419757629685,0.731792906296,1.17970163381,1.770283292245,2.478813450441,3.220936291091,3.814596161656,3.946325595734,3.127608545911,0.553743411439,-5.149500339884,-15.03799791679,-22.729290122424,-14.842477029929}
82b03ae131930ac2a328c631946dd55f	86d18c990999a647	47	47	ok	\N	26	26	0	4.792642759428	0.000106301	2	1	{475.6557476459311,1405.1713327532234,2303.2712687098356,3169.655349918514,4004.0079510158957,4805.997009267578,5575.272937158049,6311.467461017867,7014.192381341991,7683.038250229572,8317.572961107846,8917.340245569716,9481.858071738565,10010.616938057661,10503.078055778078,10958.671412697879,11376.793709953425,11756.806163026225,12098.032157918817,12399.754753887208,12661.214018799772,12881.604052962275,13060.067508122267,13195.656691465285,13286.87659087473,13329.800562497318}	{7.3e-11,6.5e-11,5.8e-11,3.6e-11,6.4e-11,3.3e-11,3e-11,2.1e-11,1.3e-11,5.4e-11,4.3e-11,1.1e-11,5.1e-11,5.5e-11,8.9e-11,1.79e-10,5.55e-10,1.385e-09,-2.2132e-08,-6.9186e-07,-1.3570849e-05,-0.000229219464,-0.00355903813,-0.051525073755,-0.678316423677,-4.792642759428}
82b03ae131930ac2a328c631946dd55f	9bd513cbb3584564	0	47	ok	\N	26	26	0	0.000276615088	0.000101001	2	1	{475.6557476457765,1405.1713327530724,2303.271268709692,3169.6553499183756,4004.007951015743,4805.997009267454,5575.272937157923,6311.467461017749,7014.192381341876,7683.038250229443,8317.572961107722,8917.34024556962,9481.858071738443,10010.616938057557,10503.078055777984,10958.6714126978,11376.793709953372,11756.80616302795,12098.032157966443,12399.754754802872,12661.21403418393,12881.604294645465,13060.071133151563,13195.70843910959,13287.555183913495,13334.593205390875}	{-8.2e-11,-8.5e-11,-8.5e-11,-1.02e-10,-8.9e-11,-9.1e-11,-9.6e-11,-9.7e-11,-1.02e-10,-7.5e-11,-7.9e-11,-8.6e-11,-7.1e-11,-4.8e-11,-6e-12,1.01e-10,5.03e-10,3.11e-09,2.5495e-08,2.23804e-07,1.813308e-06,1.2463726e-05,6.5991165e-05,0.00022257055,0.000276615088,1.3413e-07}
82b03ae131930ac2a328c631946dd55f	d7fc30bda1d1b0d2	120	120	partial	found only 20 of 26 bound levels	20	26	0	1928.899668010621	6.876e-05	2	1	{476.243338130751,1405.1190212687325,2246.1780443217103,3292.331749239347,3933.7131319044383,4748.958719563439,6164.577796337245,7515.867416759779,8139.117114789866,8727.543838157837,9770.292379216487,10645.319822195299,11363.029436563509,11939.516606068226,12392.407601191897,12738.711546843046,12993.7688185191,13170.848709225082,13281.115547899723,13333.78706885103}	{0.587590484893,-0.052311484425,-57.093224388067,122.67639932087,-70.294819111394,-57.038289704105,589.304859179226,1204.399955741933,1124.924733447888,1044.505587928318,1452.719418108685,1727.979576625593,1881.171364824996,1928.899668010621,1889.329545413908,1780.040134145346,1616.97510856623,1414.042546200242,1183.083389958775,934.032314271962}
fee0704795453dfb7e6207a29e777ccc	86d18c990999a647	30	30	ok	\N	6	6	0	6.419625343829	3.8642e-05	2	1	{592.9159941703524,1612.779364274417,2411.309745937975,2989.200491037448,3348.303244998839,3486.9823292856076}	{7e-12,-7.46e-10,-4.14655e-07,-0.00015698936,-0.043816799284,-6.419625343829}
fee0704795453dfb7e6207a29e777ccc	86d18c990999a647	47	47	ok	\N	6	6	0	4.901809522826	0.000102795	2	1	{592.9159941702869,1612.779364275171,2411.309746334916,2989.2006299921322,3348.3336684149085,3488.5001451066105}	{-5.8e-11,8e-12,-1.7715e-08,-1.8034676e-05,-0.013393383215,-4.901809522826}
fee0704795453dfb7e6207a29e777ccc	9bd513cbb3584564	0	11	ok	\N	6	6	0	0.012920645041	5.2329e-05	2	1	{592.9159942174961,1612.7793709336393,2411.3099759158986,2989.203819363962,3348.3599824431644,3493.402806809609}	{4.7151e-08,6.658477e-06,0.000229563268,0.003171337153,0.012920645041,0.000852180173}
fee0704795453dfb7e6207a29e777ccc	d7fc30bda1d1b0d2	120	120	ok	\N	6	6	0	0.069655149654	7.7959e-05	2	1	{592.9159941703974,1612.7793642758354,2411.3097463550857,2989.200648031013,3348.347061801822,3493.4716097790906}	{5.2e-11,6.73e-10,2.455e-09,4.205e-09,3.698e-09,0.069655149654}
\.


--
-- Data for Name: study; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study (id, name, tolerance, repeats, file_name, source, notes, sweep_version, numerics_version, submitted_at, total, cancelled, round, round_started_at, stored_before, failed_before, round_cost) FROM stdin;
1	released	0.5	2	study.toml	name = "released"\ntolerance = 0.5\nrepeats = 2\n\n[[molecule]]\nbuiltin = "F2"\n\n[[molecule]]\nname = "scan"\natoms = ["H", "35Cl"]\nde = "10 kcal/mol"\nre = 1.5\nalpha = 2.4\ngamma = { from = 2.0, to = 4.0, count = 3 }\nj = [0, 5]\n\n[[molecule]]\nname = "points"\nreduced_mass = 0.5039\nfile = "points.csv"\nfit = ["morse"]\npotential = "table"\nmeasured = "levels.csv"\nbaseline = "table"\n\n[[method]]\nname = "lpm"\nsize = [30, 47]\n\n[[method]]\nname = "slpm"\nbeta = "auto"\n\n[[method]]\nname = "dvr"\nsize = 120\nrange = [0.4, 6]\n	left out 9 solves of scan (gmp) by lpm, slpm: the method needs J = 0; dvr and auto solve any J\nleft out 3 solves of points (table) by lpm, slpm: the method needs a Morse or GMP curve; dvr and auto solve any	1.0.0	1	1797750835.517962	24	f	1	1797750836.115349	0	0	0.00548904678400804
\.


--
-- Data for Name: study_family; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_family (study_id, ordinal, annotation) FROM stdin;
1	0	{"axes":[],"measured":{"label":"measured","source":"Colbourn et al. 1976","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[455.37,1349.27,2219.52,3065.59,3886.9,4682.8,5452.56,6195.42,6910.54,7597,8253.85,8880.04,9474.48,10036,10563.39,11054.99,11509.27,11924.33,12297.99,12627.62,12908.35,13133.37,13285.75]},"published":[{"label":"Morse, analytic","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28],"energies":[434.6,1282.2,2101.02,2891.06,3652.3,4384.76,5088.44,5763.33,6409.44,7026.76,7615.29,8175.04,8706,9208.17,9681.56,10126.17,10541.99,10929.02,11287.27,11616.73,11917.4,12189.29,12432.4,12646.72,12832.25,12988.99,13116.96,13216.13,13286.52]},{"label":"GMP, LPM","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25],"energies":[475.66,1405.17,2303.27,3169.65,4004.01,4806,5575.27,6311.47,7014.19,7683.04,8317.57,8917.34,9481.86,10010.62,10503.08,10958.67,11376.79,11756.81,12098.03,12399.76,12661.21,12881.6,13060.07,13195.66,13286.88,13329.82]},{"label":"GMP, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25],"energies":[475.66,1405.17,2303.27,3169.65,4004.01,4806,5575.27,6311.47,7014.19,7683.04,8317.57,8917.34,9481.86,10010.62,10503.08,10958.67,11376.79,11756.81,12098.03,12399.76,12661.21,12881.6,13060.07,13195.71,13287.55,13334.59]},{"label":"ETGP, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[454.26,1346.34,2215.45,3060.96,3882.17,4678.34,5448.72,6192.47,6908.71,7596.51,8254.81,8882.51,9478.37,10041.06,10569.07,11060.71,11514.07,11926.96,12296.81,12620.57,12894.52,13113.98,13272.71]},{"label":"spline, DVR","source":"Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential","v":[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22],"energies":[444.83,1323.27,2184.64,3024.71,3841.92,4635.87,5406.63,6153.21,6873.85,7566.11,8227.43,8856.33,9452.3,10014.47,10541.87,11033.24,11486.9,11900.66,12271.29,12593.82,12859.76,13059.38,13220.98]}]}
1	1	{"axes":[{"name":"gamma","unit":"angstrom^-1","values":[2,3,4]},{"name":"j","unit":"","values":[0,5]}],"published":[]}
1	2	{"axes":[],"points":{"r":[0.35,0.45,0.55,0.65,0.74,0.82,1,1.2,1.5,1.9,2.3,2.75,3.5,5],"energies":[66735.26424519671,26185.207731703616,8460.614057788334,1507.802589458879,0.3915631059498992,748.1278052586131,5840.977587365807,13215.551260039647,23255.909894923476,31981.968842098227,36000.12619526914,37571.44143056148,38109.396577394335,38179.20377601887],"residuals":[-1402.5935638555238,2332.969083087075,1305.2489282762726,276.63469430958503,0.0800378306521452,158.46509466665884,1025.2528446268443,1664.28362508375,1303.3709537968243,35.47348870248243,-509.0122133676632,-431.39674047199514,-140.01535489517846,-7.616419309473713]},"fit":{"parameters":{"de":38180.16007722012,"re":0.7416427292152935,"alpha":2.135700840977299,"minimum":-257633.9391054619},"reduced":{"alpha":1.5839270004898014},"uncertainties":{"alpha":0.010916596908038747},"rmsd":1042.017364872483},"measured":{"label":"measured","source":"levels.csv","v":[0,1,2],"energies":[0,4160,8090]},"published":[],"baseline":"table"}
1	3	{"axes":[],"measured":{"label":"measured","source":"levels.csv","v":[0,1,2],"energies":[0,4160,8090]},"published":[],"baseline":"table"}
\.


--
-- Data for Name: study_method; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_method (study_id, method_key, ordinal, method, options) FROM stdin;
1	86d18c990999a647	0	lpm	{"beta":0}
1	9bd513cbb3584564	1	slpm	{"beta":"auto"}
1	d7fc30bda1d1b0d2	2	dvr	{"range":[0.4,6]}
\.


--
-- Data for Name: study_molecule; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_molecule (study_id, ordinal, family, name, potential, variant, parameters, reduced_mass, j, problem_key, planned) FROM stdin;
1	0	0	F2	gmp		{"alpha":3.6183452,"de":13340.9907,"eta":2.372574,"re":1.411}	9.499201581	0	82b03ae131930ac2a328c631946dd55f	4
1	1	1	scan	gmp	gamma=2	{"alpha":2.4,"de":3497.550882,"eta":0.8333333333333334,"re":1.5}	0.9795925394006897	0	4d9a71cf433ff81e1efec1dffba0e15a	4
1	2	1	scan	gmp	gamma=2	{"alpha":2.4,"de":3497.550882,"eta":0.8333333333333334,"re":1.5}	0.9795925394006897	5	27c92e18143d87683589ef12911e672c	1
1	3	1	scan	gmp	gamma=3	{"alpha":2.4,"de":3497.550882,"eta":1.25,"re":1.5}	0.9795925394006897	0	371a00d0ad430d655d2e7689d505fb89	4
1	4	1	scan	gmp	gamma=3	{"alpha":2.4,"de":3497.550882,"eta":1.25,"re":1.5}	0.9795925394006897	5	70ab53fa3ca7c9fc88b0584c2d346e04	1
1	5	1	scan	gmp	gamma=4	{"alpha":2.4,"de":3497.550882,"eta":1.6666666666666667,"re":1.5}	0.9795925394006897	0	fee0704795453dfb7e6207a29e777ccc	4
1	6	1	scan	gmp	gamma=4	{"alpha":2.4,"de":3497.550882,"eta":1.6666666666666667,"re":1.5}	0.9795925394006897	5	1ef4d12ef34ac017550ed409bbcbc662	1
1	7	2	points	morse		{"alpha":2.135700840977299,"de":38180.16007722012,"re":0.7416427292152935}	0.5039	0	1f23283d565ac4c0564e61c4be396039	4
1	8	3	points	table		{"energy":[-190898.6748602652,-231448.7313737583,-249173.32504767357,-256126.13651600303,-257633.54754235595,-256885.8113002033,-251792.9615180961,-244418.38784542226,-234378.02921053843,-225651.97026336368,-221633.81291019276,-220062.49767490043,-219524.54252806757,-219454.73532944304],"r":[0.35,0.45,0.55,0.65,0.74,0.82,1,1.2,1.5,1.9,2.3,2.75,3.5,5]}	0.5039	0	2235b21687bebe46990ad659dbc96775	1
\.


--
-- Data for Name: study_size; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_size (study_id, method_key, size, ordinal, next_size, size_after_next) FROM stdin;
1	86d18c990999a647	30	0	47	\N
1	86d18c990999a647	47	1	\N	\N
1	9bd513cbb3584564	0	2	\N	\N
1	d7fc30bda1d1b0d2	120	3	\N	\N
\.


--
-- Data for Name: worker; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.worker (id, host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at) FROM stdin;
1	node1	Oxide Virtual Turin-like Processor (family 26, model 2), 512-bit vectors	29384	2	1.0.0	1	f	0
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
-- Name: installation pk_installation; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.installation
    ADD CONSTRAINT pk_installation PRIMARY KEY (id);


--
-- Name: reference pk_reference; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reference
    ADD CONSTRAINT pk_reference PRIMARY KEY (problem_key);


--
-- Name: result pk_result; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.result
    ADD CONSTRAINT pk_result PRIMARY KEY (problem_key, method_key, requested_size);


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
-- Name: study_size pk_study_size; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study_size
    ADD CONSTRAINT pk_study_size PRIMARY KEY (study_id, method_key, size);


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
-- Name: ix_result_status; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_result_status ON public.result USING btree (status) WHERE (status = 'failed'::text);


--
-- Name: ix_study_molecule_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_study_molecule_name ON public.study_molecule USING btree (name);


--
-- Name: ix_study_molecule_problem_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_study_molecule_problem_key ON public.study_molecule USING btree (problem_key);


--
-- Name: ix_study_name; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX ix_study_name ON public.study USING btree (name);


--
-- PostgreSQL database dump complete
--


