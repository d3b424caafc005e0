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
-- Name: analysis; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.analysis (
    analysis_key text NOT NULL COLLATE pg_catalog."C",
    id bigint NOT NULL,
    failed boolean NOT NULL,
    message text,
    seconds double precision NOT NULL,
    worker_id integer NOT NULL,
    stored_at double precision NOT NULL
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
-- Name: molecule_constant; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.molecule_constant (
    alpha_e double precision[],
    analysis_id bigint NOT NULL,
    b_e double precision[],
    d0 double precision[],
    omega_e double precision[],
    omega_e_x_e double precision[],
    scattering_length double precision[],
    scattering_length_uncertainty double precision[]
);
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN alpha_e SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN alpha_e SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN b_e SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN b_e SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN d0 SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN d0 SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN omega_e SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN omega_e SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN omega_e_x_e SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN omega_e_x_e SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN scattering_length SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN scattering_length SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN scattering_length_uncertainty SET STATISTICS 0;
ALTER TABLE ONLY public.molecule_constant ALTER COLUMN scattering_length_uncertainty SET STORAGE EXTERNAL;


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
-- Name: study_analysis; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.study_analysis (
    study_id integer NOT NULL,
    ordinal integer NOT NULL,
    molecule integer NOT NULL,
    kind text NOT NULL,
    label text NOT NULL,
    analysis_key text NOT NULL COLLATE pg_catalog."C",
    options text NOT NULL,
    curve_key text COLLATE pg_catalog."C",
    cost double precision NOT NULL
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
-- Name: constants; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.constants AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    NULLIF(e.d0, 'NaN'::double precision) AS d0,
    NULLIF(e.omega_e, 'NaN'::double precision) AS omega_e,
    NULLIF(e.omega_e_x_e, 'NaN'::double precision) AS omega_e_x_e,
    NULLIF(e.b_e, 'NaN'::double precision) AS b_e,
    NULLIF(e.alpha_e, 'NaN'::double precision) AS alpha_e,
    NULLIF(e.scattering_length, 'NaN'::double precision) AS scattering_length,
    NULLIF(e.scattering_length_uncertainty, 'NaN'::double precision) AS scattering_length_uncertainty
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'constants'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.molecule_constant x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.d0, x.omega_e, x.omega_e_x_e, x.b_e, x.alpha_e, x.scattering_length, x.scattering_length_uncertainty) e(d0, omega_e, omega_e_x_e, b_e, alpha_e, scattering_length, scattering_length_uncertainty));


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
-- Name: level_property; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.level_property (
    analysis_id bigint NOT NULL,
    b_v double precision[],
    d_v double precision[],
    energy double precision[],
    h_v double precision[],
    kinetic_energy double precision[],
    l_v double precision[],
    m_v double precision[],
    mean_r double precision[],
    mean_r2 double precision[],
    n_v double precision[],
    o_v double precision[],
    r_inner double precision[],
    r_outer double precision[],
    v smallint[]
);
ALTER TABLE ONLY public.level_property ALTER COLUMN b_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN b_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN d_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN d_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN energy SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN energy SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN h_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN h_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN kinetic_energy SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN kinetic_energy SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN l_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN l_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN m_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN m_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN mean_r SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN mean_r SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN mean_r2 SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN mean_r2 SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN n_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN n_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN o_v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN o_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN r_inner SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN r_inner SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN r_outer SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN r_outer SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.level_property ALTER COLUMN v SET STATISTICS 0;
ALTER TABLE ONLY public.level_property ALTER COLUMN v SET STORAGE EXTERNAL;


--
-- Name: level_properties; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.level_properties AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    m.j,
    e.v,
    NULLIF(e.energy, 'NaN'::double precision) AS energy,
    NULLIF(e.mean_r, 'NaN'::double precision) AS mean_r,
    NULLIF(e.mean_r2, 'NaN'::double precision) AS mean_r2,
    NULLIF(e.r_inner, 'NaN'::double precision) AS r_inner,
    NULLIF(e.r_outer, 'NaN'::double precision) AS r_outer,
    NULLIF(e.kinetic_energy, 'NaN'::double precision) AS kinetic_energy,
    NULLIF(e.b_v, 'NaN'::double precision) AS b_v,
    NULLIF(e.d_v, 'NaN'::double precision) AS d_v,
    NULLIF(e.h_v, 'NaN'::double precision) AS h_v,
    NULLIF(e.l_v, 'NaN'::double precision) AS l_v,
    NULLIF(e.m_v, 'NaN'::double precision) AS m_v,
    NULLIF(e.n_v, 'NaN'::double precision) AS n_v,
    NULLIF(e.o_v, 'NaN'::double precision) AS o_v
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'properties'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.level_property x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.v, x.energy, x.mean_r, x.mean_r2, x.r_inner, x.r_outer, x.kinetic_energy, x.b_v, x.d_v, x.h_v, x.l_v, x.m_v, x.n_v, x.o_v) e(v, energy, mean_r, mean_r2, r_inner, r_outer, kinetic_energy, b_v, d_v, h_v, l_v, m_v, n_v, o_v));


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
-- Name: line_level; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.line_level (
    analysis_id bigint NOT NULL,
    energy double precision[],
    is_f smallint[],
    j smallint[],
    lifetime double precision[],
    v smallint[],
    weight double precision[]
);
ALTER TABLE ONLY public.line_level ALTER COLUMN energy SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN energy SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_level ALTER COLUMN is_f SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN is_f SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_level ALTER COLUMN j SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN j SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_level ALTER COLUMN lifetime SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN lifetime SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_level ALTER COLUMN v SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_level ALTER COLUMN weight SET STATISTICS 0;
ALTER TABLE ONLY public.line_level ALTER COLUMN weight SET STORAGE EXTERNAL;


--
-- Name: lifetimes; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.lifetimes AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    p.label AS list,
    e.v,
    e.j,
        CASE
            WHEN (((e.is_f)::integer & 1) = 0) THEN 'e'::text
            ELSE 'f'::text
        END AS parity,
    e.energy,
    (e.weight)::bigint AS weight,
    NULLIF(e.lifetime, 'NaN'::double precision) AS lifetime
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'lines'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.line_level x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.v, x.j, x.is_f, x.energy, x.weight, x.lifetime) e(v, j, is_f, energy, weight, lifetime));


--
-- Name: line; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.line (
    analysis_id bigint NOT NULL,
    e_lower double precision[],
    einstein_a double precision[],
    flags smallint[],
    intensity double precision[],
    j_lower smallint[],
    j_upper smallint[],
    moment double precision[],
    moment_error double precision[],
    v_lower smallint[],
    v_upper smallint[],
    wavenumber double precision[]
);
ALTER TABLE ONLY public.line ALTER COLUMN e_lower SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN e_lower SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN einstein_a SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN einstein_a SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN flags SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN flags SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN intensity SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN intensity SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN j_lower SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN j_lower SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN j_upper SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN j_upper SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN moment SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN moment SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN moment_error SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN moment_error SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN v_lower SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN v_lower SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN v_upper SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN v_upper SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line ALTER COLUMN wavenumber SET STATISTICS 0;
ALTER TABLE ONLY public.line ALTER COLUMN wavenumber SET STORAGE EXTERNAL;


--
-- Name: line_summary; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.line_summary (
    analysis_id bigint NOT NULL,
    line_count double precision[],
    noise_count double precision[],
    partition_function double precision[],
    removed_by_j double precision[],
    removed_by_threshold double precision[],
    removed_by_v double precision[],
    removed_by_wavenumber double precision[],
    temperature double precision[]
);
ALTER TABLE ONLY public.line_summary ALTER COLUMN line_count SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN line_count SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN noise_count SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN noise_count SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN partition_function SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN partition_function SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_j SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_j SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_threshold SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_threshold SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_v SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_wavenumber SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN removed_by_wavenumber SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.line_summary ALTER COLUMN temperature SET STATISTICS 0;
ALTER TABLE ONLY public.line_summary ALTER COLUMN temperature SET STORAGE EXTERNAL;


--
-- Name: line_lists; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.line_lists AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    p.label AS list,
    NULLIF(e.temperature, 'NaN'::double precision) AS temperature,
    NULLIF(e.partition_function, 'NaN'::double precision) AS partition_function,
    (e.line_count)::bigint AS line_count,
    (e.noise_count)::bigint AS noise_count,
    (e.removed_by_j)::bigint AS removed_by_j,
    (e.removed_by_v)::bigint AS removed_by_v,
    (e.removed_by_wavenumber)::bigint AS removed_by_wavenumber,
    (e.removed_by_threshold)::bigint AS removed_by_threshold,
    a.message,
    a.seconds
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'lines'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.line_summary x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.temperature, x.partition_function, x.line_count, x.noise_count, x.removed_by_j, x.removed_by_v, x.removed_by_wavenumber, x.removed_by_threshold) e(temperature, partition_function, line_count, noise_count, removed_by_j, removed_by_v, removed_by_wavenumber, removed_by_threshold));


--
-- Name: lines; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.lines AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    p.label AS list,
    e.v_upper,
    e.j_upper,
    e.v_lower,
    e.j_lower,
    e.wavenumber,
    e.einstein_a,
    e.intensity,
    e.e_lower,
    e.moment,
    e.moment_error,
    (e.flags >> 2) AS noise,
        CASE
            WHEN (((e.flags)::integer & 1) = 0) THEN 'e'::text
            ELSE 'f'::text
        END AS parity_upper,
        CASE
            WHEN (((e.flags)::integer & 2) = 0) THEN 'e'::text
            ELSE 'f'::text
        END AS parity_lower
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'lines'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.line x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.v_upper, x.j_upper, x.v_lower, x.j_lower, x.flags, x.wavenumber, x.einstein_a, x.intensity, x.e_lower, x.moment, x.moment_error) e(v_upper, j_upper, v_lower, j_lower, flags, wavenumber, einstein_a, intensity, e_lower, moment, moment_error));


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
-- Name: partition_point; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.partition_point (
    analysis_id bigint NOT NULL,
    partition_function double precision[],
    temperature double precision[]
);
ALTER TABLE ONLY public.partition_point ALTER COLUMN partition_function SET STATISTICS 0;
ALTER TABLE ONLY public.partition_point ALTER COLUMN partition_function SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.partition_point ALTER COLUMN temperature SET STATISTICS 0;
ALTER TABLE ONLY public.partition_point ALTER COLUMN temperature SET STORAGE EXTERNAL;


--
-- Name: partition_functions; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.partition_functions AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    p.label AS list,
    NULLIF(e.temperature, 'NaN'::double precision) AS temperature,
    NULLIF(e.partition_function, 'NaN'::double precision) AS partition_function
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'lines'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.partition_point x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.temperature, x.partition_function) e(temperature, partition_function));


--
-- Name: resonance; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.resonance (
    above_limit double precision[],
    analysis_id bigint NOT NULL,
    energy double precision[],
    error_estimate double precision[],
    lifetime double precision[],
    uncertainty double precision[],
    v smallint[],
    width double precision[]
);
ALTER TABLE ONLY public.resonance ALTER COLUMN above_limit SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN above_limit SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN energy SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN energy SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN error_estimate SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN error_estimate SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN lifetime SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN lifetime SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN uncertainty SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN uncertainty SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN v SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN v SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.resonance ALTER COLUMN width SET STATISTICS 0;
ALTER TABLE ONLY public.resonance ALTER COLUMN width SET STORAGE EXTERNAL;


--
-- Name: quasibound; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.quasibound AS
 SELECT s.name AS study,
    m.name AS molecule,
    m.potential,
    m.variant,
    m.j,
    e.v,
    NULLIF(e.energy, 'NaN'::double precision) AS energy,
    NULLIF(e.above_limit, 'NaN'::double precision) AS above_limit,
    NULLIF(e.width, 'NaN'::double precision) AS width,
    NULLIF(e.lifetime, 'NaN'::double precision) AS lifetime,
    NULLIF(e.error_estimate, 'NaN'::double precision) AS error_estimate,
    NULLIF(e.uncertainty, 'NaN'::double precision) AS uncertainty
   FROM (((((public.study s
     JOIN public.study_molecule m ON ((m.study_id = s.id)))
     JOIN public.study_analysis p ON (((p.study_id = m.study_id) AND (p.molecule = m.ordinal) AND (p.kind = 'quasibound'::text))))
     JOIN public.analysis a ON ((a.analysis_key = p.analysis_key)))
     JOIN public.resonance x ON ((x.analysis_id = a.id)))
     CROSS JOIN LATERAL UNNEST(x.v, x.energy, x.above_limit, x.width, x.lifetime, x.error_estimate, x.uncertainty) e(v, energy, above_limit, width, lifetime, error_estimate, uncertainty));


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
-- Name: stick; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.stick (
    analysis_id bigint NOT NULL,
    intensity double precision[],
    wavenumber double precision[]
);
ALTER TABLE ONLY public.stick ALTER COLUMN intensity SET STATISTICS 0;
ALTER TABLE ONLY public.stick ALTER COLUMN intensity SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.stick ALTER COLUMN wavenumber SET STATISTICS 0;
ALTER TABLE ONLY public.stick ALTER COLUMN wavenumber SET STORAGE EXTERNAL;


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
20261221063741_Analyses	10.0.15
\.


--
-- Data for Name: analysis; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.analysis (analysis_key, id, failed, message, seconds, worker_id, stored_at) FROM stdin;
39b2ff92d9af9777526d38faf667959c	66511412921010	f	\N	0.001109	1	1797839989.501583
4a1aaaea8c942dd623356f24bd715933	66511412921011	f	\N	0.3728995	1	1797839989.501583
7120990f182431785c40507784685526	66511412921012	f	\N	0.0323718	1	1797839989.501583
930401f6d6dbd27f5b26e45bd6028c1f	66511412921013	f	\N	0.0023533	1	1797839989.501583
e0079d7f0640daab6f3504fa57633fdd	66511412921014	f	\N	0.0163697	1	1797839989.501583
e2359702a759b9e67152521e57d06058	66511412921015	f	\N	0.1725045	1	1797839989.501583
\.


--
-- Data for Name: batch; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.batch (id, study_id, round, solves, cost, attempts, worker_id, finished_at, failed, error, lease_ends, spared) FROM stdin;
a0be08e048fa4c539b9b2cacf48c47c8	1	1	2	9.546774266360502e-05	1	1	1797839989.459462	0	\N	1797840018.538235	0
226dce8e7b714b4db70206dc5f07206a	1	1	6	0.006283665105678655	1	1	1797839989.680169	0	\N	1797840018.573053	0
\.


--
-- Data for Name: curve; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.curve (curve_key, parameters) FROM stdin;
\.


--
-- Data for Name: installation; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.installation (id) FROM stdin;
333d8969f27b
\.


--
-- Data for Name: level_property; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.level_property (analysis_id, b_v, d_v, energy, h_v, kinetic_energy, l_v, m_v, mean_r, mean_r2, n_v, o_v, r_inner, r_outer, v) FROM stdin;
66511412921010	{9.332372633722123,8.021727877574667,6.459067496318886}	{0.0019987649360680257,0.0025436130757189976,0.0038735360121010696}	{2858.709473835154,4014.2496336606987,4847.687074375421}	{-4.718964090869036e-07,-1.2181778511984794e-06,-4.7756301570584805e-06}	{327.48036740250603,747.3880631453968,829.5084835741598}	{-4.074054326922589e-10,-1.6958168302071488e-09,-1.4582436498016723e-08}	{-4.295557446247067e-13,-3.0052940489775708e-12,-6.027712033450923e-11}	{1.3728717030105628,1.5144820594022939,1.7312783366534235}	{1.898714131513167,2.340278337201409,3.093464323461531}	{-5.343590622272466e-16,-6.234512188324279e-15,-3.0414398714429273e-13}	{-7.3842098387831e-19,-1.4374767700350478e-17,-1.7782488108530752e-15}	{1.1925090166110723,1.132643683401113,1.1048487957112512}	{1.5132236574258875,1.7527208737601134,2.036847245030679}	{0,1,2}
66511412921012	{10.121318828393644,8.972318367886801,7.725716500331721,6.333534946724663,4.690143952712554,2.3934423567024115}	{0.0017806000082255398,0.0020555072913340682,0.0024992887294267964,0.0033099837661477796,0.005215338368792394,0.016938793524095323}	{814.483362430984,2226.3608550876365,3348.7860381372234,4181.758911579732,4725.279475415157,4979.3477296435185}	{-2.5359438565223084e-07,-4.960408517610036e-07,-1.039858659212849e-06,-2.5675407677426295e-06,-9.536127600754783e-06,-0.00026813855353805666}	{389.1509118650532,950.3635033898327,1222.1237853075825,1204.4317576182104,897.2874203217832,300.6907734182477}	{-1.6387156301969018e-10,-4.2176572126517015e-10,-1.2456923313441456e-09,-4.9103098041860055e-09,-3.9450865318757305e-08,-9.802869806840747e-06}	{-1.1826125677102684e-13,-4.2958928086840814e-13,-1.8538910749953638e-12,-1.2030480859149282e-11,-2.1919637492368104e-10,-4.847530999005763e-07}	{1.3169349771441772,1.4270129527180466,1.5710184999255263,1.7750146981384192,2.1118428978230925,3.035208575945184}	{1.7459029364770406,2.073879484801935,2.5396131695898267,3.2696460096979623,4.655006588109768,9.713830689848539}	{-1.0098481258721646e-16,-5.089847019596436e-16,-3.194674502753062e-15,-3.4445477513900585e-14,-1.4567721799581088e-12,-2.807648054916801e-08}	{-9.517343577080364e-20,-6.626026794996948e-19,-6.061584982892899e-18,-1.0964564063470612e-16,-1.0916427315546196e-14,-1.7960163471525236e-09}	{1.153088399506741,1.0937248764919005,1.0638104070766279,1.0460453956544773,1.035820974698629,1.0313403572668194}	{1.4482246233465992,1.6494743248012425,1.8582334413989787,2.11810500748946,2.504675192454269,3.401545137018885}	{0,1,2,3,4,5}
\.


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.line (analysis_id, e_lower, einstein_a, flags, intensity, j_lower, j_upper, moment, moment_error, v_lower, v_upper, wavenumber) FROM stdin;
66511412921011	{0,0,1411.877492656659,20.235513225376053,20.235513225376053,20.235513225376053,1429.813903388174,60.66375638037516,60.66375638037516,60.66375638037516,1465.6372969066883,121.19897790066898}	{0.0011305752063247815,2.563716796549768,0.0009299496237360805,7.909396094421821,0.010831120536066519,3.008320833953519,0.008903613634452795,5.303659067066994,0.039031044273761646,3.133404674988969,0.032051868458133834,4.775274758599886}	{0,0,0,0,0,0,0,0,0,0,0,0}	{4.9420965724925036e-20,2.3938787149291686e-19,4.8237039934165224e-23,2.354811933907755e-19,3.4123730413813377e-19,4.152410780711652e-19,3.3851109148776215e-22,4.020324182871208e-19,9.013608348118199e-19,4.885566546825736e-19,9.187163083708386e-22,4.661141738844061e-19}	{0,0,0,1,1,1,1,2,2,2,2,3}	{1,1,1,0,2,2,2,1,3,3,3,2}	{1.1424519084954332,-0.09159574201202439,1.2416120974835714,-0.09673403159882359,1.1430844118415298,-0.08911444521330542,1.2425159680661748,-0.09941587058301865,1.1441426665500385,-0.08667584093283408,1.2440310051245236,-0.10219064520582867}	{3.0100921755149557e-14,1.0733081090563701e-13,1.0733081090563701e-13,3.0100921755149557e-14,1.4301060335952798e-13,8.663902928418565e-14,8.663902928418565e-14,1.4301060335952798e-13,1.4301060335952798e-13,8.663902928418565e-14,8.663902928418565e-14,1.4301060335952798e-13}	{0,0,1,0,0,0,1,0,0,0,1,0}	{0,1,1,1,0,1,1,1,0,1,1,1}	{20.235513225376053,1429.813903388174,17.936410731515025,1391.6419794312828,40.42824315499911,1445.4017836813123,35.82339351851442,1369.1501470077988,60.53522152029382,1458.5846976282073,53.61115710189415,1344.4383190060194}
\.


--
-- Data for Name: line_level; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.line_level (analysis_id, energy, is_f, j, lifetime, v, weight) FROM stdin;
66511412921011	{0,1411.877492656659,20.235513225376053,1429.813903388174,60.66375638037516,1465.6372969066883,121.19897790066898,1519.2484540085825}	{0,0,0,0,0,0,0,0}	{0,0,1,1,2,2,3,3}	{NaN,0.1264319030254737,884.5055104743992,0.12709216237086723,92.32655076361699,0.12832853408646117,25.620631438555776,0.1300283935713922}	{0,1,0,1,0,1,0,1}	{8,8,24,24,40,40,56,56}
\.


--
-- Data for Name: line_summary; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.line_summary (analysis_id, line_count, noise_count, partition_function, removed_by_j, removed_by_threshold, removed_by_v, removed_by_wavenumber, temperature) FROM stdin;
66511412921011	{12}	{0}	{166.70284039421276}	{216}	{0}	{90}	{0}	{296}
\.


--
-- Data for Name: molecule_constant; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.molecule_constant (alpha_e, analysis_id, b_e, d0, omega_e, omega_e_x_e, scattering_length, scattering_length_uncertainty) FROM stdin;
{1.0973782375037904}	66511412921014	{10.669488161591397}	{4185.516637569016}	{1701.329802263706}	{144.72615480352306}	{3.566784146905974}	{8.574623502370427e-12}
\.


--
-- Data for Name: partition_point; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.partition_point (analysis_id, partition_function, temperature) FROM stdin;
66511412921011	{9.31201758638099,14.115824273221195,19.445988436751108,30.332840292190113,41.30319422407436,57.816995033067776,85.4273762435422,113.12584358039071,166.70284039421276,226.2691485561202,286.6300942106877,422.1577827148914,672.8214348888407,1197.699451188971,1778.3770949519023,2874.4376067536286,3775.392460344562,4491.736918670979}	{10,20,30,50,70,100,150,200,296,400,500,700,1000,1500,2000,3000,4000,5000}
\.


--
-- Data for Name: reference_spectrum; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.reference_spectrum (problem_key, de, level_count, de_is_unknown, message, energies, error_estimates, uncertainties) FROM stdin;
5f5aabd1-890a-b00d-a2d7-5f17ce00a6f0	5000	3	f	\N	{2858.709473835154,4014.2496336606987,4847.687074375421}	{1.4900414e-08,7.5170924e-08,1.0131233e-07}	\N
88c039d9-2c76-6e81-1983-e8aa0c6e4319	5000	6	f	\N	{814.483362430984,2226.3608550876365,3348.7860381372234,4181.758911579732,4725.279475415157,4979.3477296435185}	{1.071492e-08,1.354072e-08,1.2530726e-08,3.1228346e-08,3.7755676e-08,2.0394225e-08}	\N
\.


--
-- Data for Name: resonance; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.resonance (above_limit, analysis_id, energy, error_estimate, lifetime, uncertainty, v, width) FROM stdin;
{315.76634037976993}	66511412921015	{5315.76634037977}	{6.073465396210715e-10}	{5.419502280341725e-13}	{NaN}	{3}	{9.795802611123541}
\.


--
-- Data for Name: series; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.series (problem_key, method_key, sizes, facts, counts, measures, stored_at, messages, energies, reference_error, failed, reference, judged_by, converged) FROM stdin;
5f5aabd1-890a-b00d-a2d7-5f17ce00a6f0	39f1041c3609f26b	{0}	{180,1,0}	{0,3,3,0,1}	{0,8.4391e-05}	{1797839988.91902}	\N	\N	1.0131233014159079e-07	0	\N	\N	\N
88c039d9-2c76-6e81-1983-e8aa0c6e4319	39f1041c3609f26b	{0}	{234,1,0}	{0,6,6,0,1}	{0,6.614500000001744e-05}	{1797839988.91902}	\N	\N	3.775567509161192e-08	0	\N	\N	\N
\.


--
-- Data for Name: stick; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.stick (analysis_id, intensity, wavenumber) FROM stdin;
66511412921011	{4.9420965724925036e-20,3.3851109148776215e-22,3.4123730413813377e-19,9.187163083708386e-22,9.013608348118199e-19,4.661141738844061e-19,4.020324182871208e-19,2.354811933907755e-19,2.3938787149291686e-19,4.152410780711652e-19,4.885566546825736e-19}	{20.235513225376053,35.82339351851442,40.42824315499911,53.61115710189415,60.53522152029382,1344.4383190060194,1369.1501470077988,1391.6419794312828,1429.813903388174,1445.4017836813123,1458.5846976282073}
\.


--
-- Data for Name: study; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study (id, name, tolerance, repeats, file_name, source, notes, sweep_version, numerics_version, submitted_at, total, cancelled, round, round_started_at, stored_before, failed_before, round_cost, fresh_since, plan_key, spared_before) FROM stdin;
1	analyses	0.01	1	study.toml	name = "analyses"\nquasibound = true\nproperties = true\n\n[[molecule]]\nname = "hydride"\natoms = ["1H", "35Cl"]\npotential = "morse"\nde = 5000\nre = 1.27\nalpha = 2.9\nj = [0, 14]\ndipole = [1.1, 0.9]\n\n[[method]]\nname = "auto"\n\n[[lines]]\nv = "0..1"\nj = "0..3"\n		1.1.0	1	1797839984.871927	8	f	1	1797839985.25744	0	0	0.00637913284834226	\N	069ad656f6fe605962a25ce84ed9e144	0
\.


--
-- Data for Name: study_analysis; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_analysis (study_id, ordinal, molecule, kind, label, analysis_key, options, curve_key, cost) FROM stdin;
1	0	0	quasibound		930401f6d6dbd27f5b26e45bd6028c1f	{}	\N	0.0002564032279908151
1	1	0	properties		7120990f182431785c40507784685526	{}	\N	0.0017093548532721005
1	2	0	constants		e0079d7f0640daab6f3504fa57633fdd	{}	\N	0.0006410080699770377
1	3	0	lines	1	4a1aaaea8c942dd623356f24bd715933	{"atoms":"1H,35Cl","dipole":[1.1,0.9],"dipole_re":1.27,"j":[0,1,2,3],"temperature":296,"v_lower":[0,1],"v_upper":[0,1]}	\N	0.001711140873175786
1	4	1	quasibound		e2359702a759b9e67152521e57d06058	{}	\N	0.0002564032279908151
1	5	1	properties		39b2ff92d9af9777526d38faf667959c	{}	\N	0.0017093548532721005
\.


--
-- Data for Name: study_family; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_family (study_id, ordinal, annotation) FROM stdin;
1	0	{"axes":[{"name":"j","unit":"","values":[0,14]}],"published":[]}
\.


--
-- Data for Name: study_method; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_method (study_id, method_key, ordinal, method, options, rule_key, sizes, until_converged) FROM stdin;
1	39f1041c3609f26b	0	auto	{"tolerance":1E-06}	-3285240566815335176	{0}	f
\.


--
-- Data for Name: study_molecule; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.study_molecule (study_id, ordinal, family, name, potential, variant, parameters, reduced_mass, j, problem_key, planned, atoms, curve_key, weight) FROM stdin;
1	0	0	hydride	morse		{"alpha":2.9,"de":5000,"re":1.27}	0.9795925394006897	0	88c039d92c766e811983e8aa0c6e4319	1	1H,35Cl	\N	11
1	1	0	hydride	morse		{"alpha":2.9,"de":5000,"re":1.27}	0.9795925394006897	14	5f5aabd1890ab00da2d75f17ce00a6f0	1	1H,35Cl	\N	11
\.


--
-- Data for Name: sweep_stop; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.sweep_stop (problem_key, method_key, rule_key, size, reason, stored_at) FROM stdin;
\.


--
-- Data for Name: worker; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.worker (id, host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at) FROM stdin;
1	node	Oxide Virtual Turin-like Processor (family 26, model 2), 512-bit vectors	3433	1	1.1.0	1	f	1797839987.997151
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
-- Name: analysis pk_analysis; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.analysis
    ADD CONSTRAINT pk_analysis PRIMARY KEY (analysis_key);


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
-- Name: study_analysis pk_study_analysis; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.study_analysis
    ADD CONSTRAINT pk_study_analysis PRIMARY KEY (study_id, ordinal);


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
-- Name: ix_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX ix_analysis_id ON public.analysis USING btree (id);


--
-- Name: ix_batch_study_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_batch_study_id ON public.batch USING btree (study_id);


--
-- Name: ix_level_property_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_level_property_analysis_id ON public.level_property USING btree (analysis_id);


--
-- Name: ix_line_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_line_analysis_id ON public.line USING btree (analysis_id);


--
-- Name: ix_line_level_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_line_level_analysis_id ON public.line_level USING btree (analysis_id);


--
-- Name: ix_line_summary_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_line_summary_analysis_id ON public.line_summary USING btree (analysis_id);


--
-- Name: ix_molecule_constant_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_molecule_constant_analysis_id ON public.molecule_constant USING btree (analysis_id);


--
-- Name: ix_partition_point_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_partition_point_analysis_id ON public.partition_point USING btree (analysis_id);


--
-- Name: ix_resonance_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_resonance_analysis_id ON public.resonance USING btree (analysis_id);


--
-- Name: ix_series_failed; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_series_failed ON public.series USING btree (failed) WHERE (failed > 0);


--
-- Name: ix_stick_analysis_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_stick_analysis_id ON public.stick USING btree (analysis_id);


--
-- Name: ix_study_analysis_study_id_molecule; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_study_analysis_study_id_molecule ON public.study_analysis USING btree (study_id, molecule);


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


