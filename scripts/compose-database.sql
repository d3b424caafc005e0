-- Run once by the postgres image, on a new volume. Sweep gets a database of its own, and no rights beyond it.
\getenv role SWEEP_DB_USER
\getenv password POSTGRES_PASSWORD
CREATE ROLE :"role" LOGIN PASSWORD :'password';
CREATE DATABASE sweep OWNER :"role";

-- The web server's role can read whatever Sweep's role goes on to make, and write nothing.
\getenv reader_password SWEEP_READER_PASSWORD
\set reader :role '_reader'
CREATE ROLE :"reader" LOGIN PASSWORD :'reader_password';
\connect sweep
ALTER DEFAULT PRIVILEGES FOR ROLE :"role" GRANT SELECT ON TABLES TO :"reader";

-- The superuser can still log in from inside the container.
SELECT 'ALTER ROLE postgres PASSWORD NULL' FROM pg_roles WHERE rolname = 'postgres' \gexec
