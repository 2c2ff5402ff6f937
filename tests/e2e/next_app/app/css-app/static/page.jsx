import Link from "next/link";
import { Showcase } from "../../../components/css/showcase.jsx";

export default function Page() {
  return (
    <>
      <Showcase green={9} />
      <Link href="/css-app/streamed?green=11" prefetch={false}>Onward</Link>
    </>
  );
}
